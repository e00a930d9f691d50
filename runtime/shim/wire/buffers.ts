// Decides which bytes cross. A buffer that is itself in the value crosses whole. Of any other,
// only what its views show, since the rest may be none of the receiver's business.

import { append, everyIn, forEachIn } from "../../engine/lists.js";
import {
  arraySort,
  constructors,
  mapForEach,
  mapGet,
  mapSet,
  max,
  typedArrayLength,
  typedArraySet,
} from "../../engine/primordials.js";
import type { Serialized } from "../copy/records.js";
import { lengthOf, maxLengthOf, tracksLength, viewTypeOf } from "../copy/views.js";
import { bytesToBinary, rangeOf } from "../support/bytes.js";
import type { Base64, WireRecord } from "./format.js";
import type { Spend } from "./size.js";

const { Map, Uint8Array } = constructors;

/** The records that the walk left open for one buffer. */
interface Use {
  index: number | null;
  readonly views: View[];
}

interface Range {
  readonly start: number;
  end: number;
}

interface View extends Range {
  readonly value: ArrayBufferView;
  readonly index: number;
}

/** Views that overlap. */
interface Cluster extends Range {
  readonly views: View[];
}

export interface BufferOptions {
  /** Without it bytes are written as text, which suits only a few. */
  readonly base64?: Base64;
  /** Whether a view shares its buffer with strangers, by an accident of allocation. */
  readonly isPooled?: (view: ArrayBufferView) => boolean;
}

const clustersOf = (views: View[]): Cluster[] => {
  const clusters: Cluster[] = [];
  let last: Cluster | null = null;
  forEachIn(
    arraySort(views, (left, right) => left.start - right.start),
    (view) => {
      if (last === null || view.start >= last.end) {
        append(clusters, (last = { start: view.start, end: view.end, views: [] }));
      }
      last.end = max(last.end, view.end);
      append(last.views, view);
    },
  );
  return clusters;
};

export const createBufferWriter = ({ base64, isPooled }: BufferOptions, spend: Spend) => {
  const uses = new Map<ArrayBufferLike, Use>();
  let attached = "";

  const useOf = (buffer: ArrayBufferLike): Use => {
    if (mapGet(uses, buffer) === undefined) mapSet(uses, buffer, { index: null, views: [] });
    return mapGet(uses, buffer) as Use;
  };

  /** A buffer as long as `span`, which holds the bytes of `shown` and otherwise zeros. */
  const bufferRecord = (
    buffer: ArrayBufferLike,
    span: Range,
    shown: readonly Range[],
    maxLength: number | null,
  ): WireRecord => {
    const length = span.end - span.start;
    const bytesIn = ({ start, end }: Range) => new Uint8Array(buffer, start, end - start);
    spend(length);
    if (base64 === undefined) {
      const bytes = new Uint8Array(length);
      forEachIn(shown, (range) => typedArraySet(bytes, bytesIn(range), range.start - span.start));
      return ["ArrayBuffer", bytesToBinary(bytes)];
    }
    const pieces: number[] = [];
    forEachIn(shown, (range) => {
      append(pieces, range.start - span.start);
      append(pieces, attached.length);
      attached += base64.encode(bytesIn(range));
      append(pieces, attached.length);
    });
    return ["Bytes", pieces, length, maxLength];
  };

  /** Fills in the open records, and gives the second line. */
  const finish = (records: Serialized<WireRecord>[1]): string => {
    const write = (
      buffer: ArrayBufferLike,
      { index, views }: Use,
      span: Range,
      shown: readonly Range[],
    ): void => {
      const maxLength = index === null ? null : maxLengthOf(buffer);
      const record = bufferRecord(buffer, span, shown, maxLength);
      if (index === null) append(records, record);
      else records[index] = record;
      const place = index ?? records.length - 1;
      forEachIn(views, ({ value, start, index: own }) => {
        const length = maxLength !== null && tracksLength(value) ? null : lengthOf(value);
        records[own] = ["View", viewTypeOf(value), [place], start - span.start, length];
      });
    };

    mapForEach(uses, (use, buffer) => {
      const whole = { start: 0, end: typedArrayLength(new Uint8Array(buffer)) };
      const { index, views } = use;
      if (index !== null) return write(buffer, use, whole, [whole]);
      const clusters = clustersOf(views);
      if (views.length > 1 && !everyIn(views, ({ value }) => isPooled?.(value) === true)) {
        return write(buffer, use, whole, clusters);
      }
      forEachIn(clusters, (cluster) =>
        write(buffer, { index, views: cluster.views }, cluster, [cluster]),
      );
    });
    return attached;
  };

  return {
    addBuffer: (buffer: ArrayBufferLike, index: number): void => void (useOf(buffer).index = index),
    addView(value: ArrayBufferView, index: number): void {
      const { buffer, offset, byteLength } = rangeOf(value);
      append(useOf(buffer).views, { value, index, start: offset, end: offset + byteLength });
    },
    finish,
  };
};

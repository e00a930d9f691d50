// https://tc39.es/proposal-joint-iteration/

import { arrayPush, createObject, ownKeys } from "../../../engine/primordials.js";
import {
  type Source,
  closingOnError,
  consume,
  exhausted,
  open,
  openFlattenable,
} from "../../support/iteration.js";
import { forEachIn, mapList } from "../../../engine/lists.js";
import { type Properties, optionsObject, requireObject } from "../../support/operations.js";
import { isEnumerable } from "../../support/properties.js";
import { IteratorHelper } from "./helper.js";

type Mode = "shortest" | "longest" | "strict";

/** Null for one that has ended or failed, and so must not be closed. */
type Sources = (Source | null)[];

const readOptions = (options: unknown): { mode: Mode; padding: Properties | undefined } => {
  const settings = optionsObject(options);
  const { mode = "shortest" } = settings;
  if (mode !== "shortest" && mode !== "longest" && mode !== "strict") {
    throw new TypeError(`The mode must be "shortest", "longest" or "strict"`);
  }
  const padding = mode === "longest" ? settings.padding : undefined;
  return {
    mode,
    padding: padding === undefined ? undefined : requireObject(padding, "The padding"),
  };
};

/** Last first. One error does not keep the rest open. */
const closeAll = (sources: Sources): void => {
  for (let index = sources.length - 1; index >= 0; index--) {
    const source = sources[index];
    sources[index] = null;
    if (source !== null) closingOnError(() => closeAll(sources), source.close);
  }
};

const zipSources = (
  sources: Sources,
  mode: Mode,
  padding: unknown[],
  finish: (values: unknown[]) => unknown,
): IteratorHelper => {
  const close = () => closeAll(sources);
  const unequal = () => new TypeError("In strict mode the iterators must have the same length");
  let openCount = sources.length;

  const advance = (index: number, readsValue: boolean): unknown => {
    const source = sources[index] as Source;
    sources[index] = null;
    const value = readsValue ? source.step() : source.skip() || exhausted;
    if (value === exhausted) openCount--;
    else sources[index] = source;
    return value;
  };

  const checkAllEnded = (endedIndex: number): void => {
    if (endedIndex > 0) throw unequal();
    for (let index = 1; index < sources.length; index++) {
      if (advance(index, false) !== exhausted) throw unequal();
    }
  };

  const nextValues = (): unknown[] | null => {
    const values: unknown[] = [];
    for (let index = 0; index < sources.length; index++) {
      const value = sources[index] === null ? exhausted : advance(index, true);
      if (value === exhausted && mode === "strict") checkAllEnded(index);
      if (value === exhausted && (mode !== "longest" || openCount === 0)) return null;
      arrayPush(values, value === exhausted ? padding[index] : value);
    }
    return openCount === 0 ? null : values;
  };

  return new IteratorHelper(() => {
    const values = closingOnError(close, nextValues);
    if (values !== null) return finish(values);
    close();
    return exhausted;
  }, close);
};

const readPadding = (iterable: Properties | undefined, length: number): unknown[] => {
  let source = iterable === undefined ? null : open(iterable);
  const padding = mapList({ length }, () => {
    const value = source === null ? exhausted : source.step();
    if (value === exhausted) source = null;
    return value === exhausted ? undefined : value;
  });
  source?.close();
  return padding;
};

export const zip = (iterables: unknown, options: unknown): IteratorHelper => {
  requireObject(iterables, "The list of iterables");
  const { mode, padding } = readOptions(options);
  const sources: Sources = [];
  const close = () => closeAll(sources);
  const input = open(iterables);
  closingOnError(close, () =>
    consume(input, (item) =>
      arrayPush(
        sources,
        closingOnError(close, () => openFlattenable(item)),
      ),
    ),
  );
  const fillers = closingOnError(close, () => readPadding(padding, sources.length));
  return zipSources(sources, mode, fillers, (values) => values);
};

export const zipKeyed = (iterables: unknown, options: unknown): IteratorHelper => {
  const record = requireObject(iterables, "The record of iterables");
  const { mode, padding } = readOptions(options);
  const sources: Sources = [];
  const keys: PropertyKey[] = [];
  const fillers = closingOnError(
    () => closeAll(sources),
    () => {
      forEachIn(ownKeys(record), (key) => {
        const value = isEnumerable(record, key) ? record[key] : undefined;
        if (value === undefined) return;
        arrayPush(keys, key);
        arrayPush(sources, openFlattenable(value));
      });
      return mapList(keys, (key) => padding?.[key]);
    },
  );
  return zipSources(sources, mode, fillers, (values) => {
    const result: Properties = createObject(null);
    forEachIn(keys, (key, index) => (result[key] = values[index]));
    return result;
  });
};

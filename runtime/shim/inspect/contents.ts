// The entries of arrays and collections, and of objects whose insides only the host can see.

import { environment } from "../environment.js";
import {
  arrayJoin,
  arrayPush,
  hasOwn,
  mapForEach,
  mapSize,
  min,
  objectKeys,
  setForEach,
  setSize,
} from "../../engine/primordials.js";
import { filterList, forEachIn, mapList } from "../../engine/lists.js";
import { hexadecimal } from "../support/text.js";
import { isIndex } from "./names.js";
import type { Inspection } from "./options.js";
import { formatNumber, plural } from "./primitives.js";
import { formatPropertyValue } from "./properties.js";

const limitOf = ({ options }: Inspection): number => options.maxArrayLength ?? Infinity;

const withRemainder = (entries: string[], remaining: number): string[] => {
  if (remaining > 0) arrayPush(entries, `... ${plural(remaining, "more item")}`);
  return entries;
};

export const arrayEntries = (array: unknown[], level: number, inspection: Inspection): string[] => {
  const entries: string[] = [];
  let indices: string[] | undefined;
  let next = 0;
  let index = 0;
  while (index < array.length && entries.length < limitOf(inspection)) {
    if (hasOwn(array, index)) {
      arrayPush(entries, formatPropertyValue(array, index++, level, inspection));
      continue;
    }
    indices ??= filterList(objectKeys(array), isIndex);
    while (next < indices.length && +indices[next] < index) next++;
    const end = next < indices.length ? +indices[next] : array.length;
    arrayPush(entries, `<${plural(end - index, "empty item")}>`);
    index = end;
  }
  return withRemainder(entries, array.length - index);
};

export const typedArrayEntries = (array: ArrayLike<number>, inspection: Inspection): string[] => {
  const length = min(array.length, limitOf(inspection));
  const entries = mapList({ length }, (_, index) => formatNumber(array[index]));
  return withRemainder(entries, array.length - length);
};

export const bufferEntry = (buffer: ArrayBufferLike, inspection: Inspection): string => {
  if ((buffer as ArrayBuffer).detached) return "(detached)";
  const length = min(buffer.byteLength, limitOf(inspection));
  const bytes = new Uint8Array(buffer);
  const digits = mapList({ length }, (_, index) => hexadecimal(bytes[index], 2));
  const rest = buffer.byteLength - length;
  return `[Uint8Contents]: <${arrayJoin(digits, " ")}${rest > 0 ? ` ... ${plural(rest, "more byte")}` : ""}>`;
};

export const setEntries = (set: Set<unknown>, level: number, inspection: Inspection): string[] => {
  const entries: string[] = [];
  setForEach(set, (item) => {
    if (entries.length < limitOf(inspection)) arrayPush(entries, inspection.nested(item, level));
  });
  return withRemainder(entries, setSize(set) - entries.length);
};

export const mapEntries = (map: Map<unknown, unknown>, level: number, inspection: Inspection) => {
  const entries: string[] = [];
  mapForEach(map, (item, key) => {
    if (entries.length >= limitOf(inspection)) return;
    arrayPush(entries, `${inspection.nested(key, level)} => ${inspection.nested(item, level)}`);
  });
  return withRemainder(entries, mapSize(map) - entries.length);
};

/** See `sandbox/native/contents.ts`. A string in it is text that the host has formatted. */
export const hiddenContents = (value: object): (string | object)[] => {
  const { host } = environment;
  const length = (host?.operate("openContents", value) ?? 0) as number;
  return mapList({ length }, (_, index) => host?.operate("content", index) as string | object);
};

const formatContents = (value: object, level: number, inspection: Inspection): string[] =>
  mapList(hiddenContents(value), (content) =>
    typeof content === "string" ? content : inspection.nested(content, level),
  );

export const promiseEntries = (promise: object, level: number, inspection: Inspection) => {
  const state = arrayJoin(formatContents(promise, level, inspection), " ");
  return [state === "" ? "<state unknown>" : state];
};

/** `isPaired` is for an iterator of entries, whose keys and values alternate. */
export const iteratorEntries = (
  iterator: object,
  isPaired: boolean,
  level: number,
  inspection: Inspection,
): string[] => {
  const contents = formatContents(iterator, level, inspection);
  if (!isPaired) return contents;
  const pairs: string[] = [];
  forEachIn(contents, (text, index) => {
    if (index % 2 === 1) arrayPush(pairs, `[ ${contents[index - 1]}, ${text} ]`);
  });
  return pairs;
};

export const isEntriesIterator = (iterator: object): boolean =>
  environment.host?.operate("isPaired", iterator) === true;

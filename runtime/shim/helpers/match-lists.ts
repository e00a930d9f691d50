// List patterns. One `match` opens each iterable once and remembers its values, so that
// every clause sees a generator from its start.
// https://tc39.es/proposal-pattern-matching/#sec-get-iterator-cache

import { iteratorNotAnObject, notIterable, describeValue } from "../../engine/errors.js";
import { exhausted, IteratorRecord } from "../../engine/iteration.js";
import { append } from "../../engine/lists.js";
import { isObject, type Properties } from "../../engine/objects.js";
import { apply, iteratorSymbol } from "../../engine/primordials.js";
import { iteratesByIndex } from "./arrays.js";
import { belongsTo, customMatcherOf, isClass } from "./match-values.js";
import { badExtractorResult, extractorNeedsMatcher } from "./messages.js";

export interface Items {
  readonly source: unknown;
  /** Those read so far. */
  readonly values: unknown[];
  /** Null when `values` is the source itself. */
  readonly iterator: IteratorRecord | null;
  readonly earlier: Items | null;
}

export interface OpenIterators {
  latest: Items | null;
}

const itemsInArray = (values: unknown[]): Items => ({
  source: values,
  values,
  iterator: null,
  earlier: null,
});

export const beginMatch = (): OpenIterators => ({ latest: null });

/** Null if the subject is not iterable. */
export const itemsOf = (open: OpenIterators, subject: unknown): Items | null => {
  if (subject === null || subject === undefined) return null;
  for (let items = open.latest; items !== null; items = items.earlier) {
    if (items.source === subject) return items;
  }

  const method = (subject as Properties)[iteratorSymbol];
  if (method === undefined || method === null) return null;
  if (iteratesByIndex(subject, method)) return itemsInArray(subject);
  if (typeof method !== "function") throw notIterable(describeValue(subject));
  const iterator: unknown = apply(method, subject, []);
  if (!isObject(iterator)) throw iteratorNotAnObject("iterator");

  const record = new IteratorRecord(iterator);
  open.latest = { source: subject, values: [], iterator: record, earlier: open.latest };
  return open.latest;
};

/** What `matcher(...)` takes out of the subject, or null if it does not match. */
export const extractedItems = (
  open: OpenIterators,
  subject: unknown,
  matcher: unknown,
): Items | null => {
  const custom = customMatcherOf(matcher);
  let result: unknown;
  if (custom !== undefined) result = apply(custom, matcher, [subject, { matchType: "extractor" }]);
  else if (isClass(matcher)) result = belongsTo(subject, matcher);
  else throw extractorNeedsMatcher();

  if (typeof result === "boolean") return result ? itemsInArray([]) : null;
  const items = itemsOf(open, result);
  if (items === null) throw badExtractorResult();
  return items;
};

export const hasItem = ({ values, iterator }: Items, index: number): boolean => {
  while (iterator !== null && values.length <= index) {
    const value = iterator.step();
    if (value === exhausted) break;
    append(values, value);
  }
  return index < values.length;
};

export const itemAt = (items: Items, index: number): unknown => items.values[index];

export const restOfItems = (items: Items, from: number): unknown[] => {
  const rest: unknown[] = [];
  for (let index = from; hasItem(items, index); index++) append(rest, items.values[index]);
  return rest;
};

/** Closes the iterators that were not read to their end, latest first. */
export const endMatch = (open: OpenIterators): void => {
  for (let items = open.latest; items !== null; items = items.earlier) items.iterator!.close();
};

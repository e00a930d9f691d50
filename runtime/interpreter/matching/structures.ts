// The patterns that take a subject apart: objects, lists and extractors.

import { append, mapList } from "../../engine/lists.js";
import { copyDataProperties, type Properties } from "../../engine/objects.js";
import { toObject } from "../../engine/primordials.js";
import { badExtractorResult } from "../../shim/helpers/messages.js";
import type { Context } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import { compilePropertyKey } from "../expressions/objects.js";
import type { Frame } from "../frame.js";
import type { MatchPattern, Node } from "../tree.js";
import { Sequence, type IteratorCache } from "./iterator-cache.js";
import { compileMatcher, type Matcher } from "./patterns.js";
import { extract } from "./values.js";

const absent = Symbol("absent");

/** Null for a hole or a `_`, whose value nobody needs. */
const compilePart = (node: MatchPattern | null, context: Context): Matcher | null =>
  node === null || node.type === "WildcardMatchPattern" ? null : compileMatcher(node, context);

/** https://tc39.es/proposal-pattern-matching/#sec-object-pattern-matches */
export const compileObjectPattern = (
  node: Node<"ObjectMatchPattern">,
  context: Context,
): Matcher => {
  const properties = mapList(node.properties, (property) => ({
    key: compilePropertyKey(property, context),
    read: context.once((frame: Frame, subject: unknown, key: PropertyKey) => {
      frame.position = property.position;
      return key in toObject(subject) ? (subject as Properties)[key] : absent;
    }),
    matches: compileMatcher(property.pattern, context),
  }));
  const rest = compilePart(node.rest, context);
  const readRest = context.once((frame: Frame, subject: unknown, keys: PropertyKey[]) => {
    frame.position = node.rest!.position;
    return copyDataProperties({}, subject, keys);
  });

  return (frame, subject, iterators) => {
    if (subject === undefined || subject === null) return false;
    const keys: PropertyKey[] = [];
    for (let index = 0; index < properties.length; index++) {
      const property = properties[index];
      const key = property.key(frame);
      const value = property.read(frame, subject, key);
      if (value === absent || !property.matches(frame, value, iterators)) return false;
      if (rest !== null) append(keys, key);
    }
    return rest === null || rest(frame, readRest(frame, subject, keys), iterators);
  };
};

type ListPattern = Node<"ArrayMatchPattern" | "ExtractorMatchPattern">;

const compileOpening = (node: ListPattern, context: Context) => {
  const matcher = node.type === "ExtractorMatchPattern" && compileExpression(node.matcher, context);
  return context.once((frame: Frame, subject: unknown, iterators: IteratorCache) => {
    const extractor = matcher && matcher(frame);
    frame.position = node.position;
    if (!matcher) return iterators.open(subject);
    const extracted = extract(subject, extractor);
    if (typeof extracted === "boolean") return extracted ? new Sequence([]) : null;
    const items = iterators.open(extracted);
    if (items === null) throw badExtractorResult();
    return items;
  });
};

/** https://tc39.es/proposal-pattern-matching/#sec-list-pattern-matches */
export const compileListPattern = (node: ListPattern, context: Context): Matcher => {
  const { position } = node;
  const { length } = node.elements;
  const open = compileOpening(node, context);
  const elements = mapList(node.elements, (element, index) => {
    const matches = compilePart(element, context);
    const read = context.once((frame: Frame, items: Sequence) => {
      frame.position = position;
      return items.has(index) ? matches && items.values[index] : absent;
    });
    return { read, matches };
  });
  const rest = compilePart(node.rest, context);
  const readRest = context.once((_: Frame, items: Sequence) => items.from(length));

  return (frame, subject, iterators) => {
    const items = open(frame, subject, iterators);
    if (items === null) return false;
    for (let index = 0; index < length; index++) {
      const { read, matches } = elements[index];
      const value = read(frame, items);
      if (value === absent || (matches !== null && !matches(frame, value, iterators))) return false;
    }
    frame.position = position;
    if (node.rest === null) return !items.has(length);
    return rest === null || rest(frame, readRest(frame, items), iterators);
  };
};

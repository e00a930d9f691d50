// Array literals and argument lists.
// https://tc39.es/ecma262/#sec-runtime-semantics-arrayaccumulation

import { getIterator } from "../../engine/iteration.js";
import { append, mapList, someIn } from "../../engine/lists.js";
import type { Context, Evaluate } from "../context.js";
import { describe } from "../describe.js";
import type { Frame } from "../frame.js";
import type { Argument, Expression } from "../tree.js";
import { compileExpression } from "./expression.js";

/** Adds an element's values to a list. */
export type Accumulate = (frame: Frame, list: unknown[]) => void;

export const listOf = (values: readonly Evaluate[]): Evaluate<unknown[]> => {
  if (values.length === 0) return () => [];
  const first = values[0];
  if (values.length === 1) return (frame) => [first(frame)];
  const second = values[1];
  if (values.length === 2) return (frame) => [first(frame), second(frame)];
  const third = values[2];
  if (values.length === 3) return (frame) => [first(frame), second(frame), third(frame)];
  return (frame) => {
    const list: unknown[] = [];
    for (let index = 0; index < values.length; index++) append(list, values[index](frame));
    return list;
  };
};

export const appendValue =
  (value: Evaluate): Accumulate =>
  (frame, list) =>
    append(list, value(frame));

export const appendSpread = (node: Expression, context: Context): Accumulate => {
  const iterable = compileExpression(node, context);
  const text = describe(node);
  return (frame, list) => {
    const value = iterable(frame);
    frame.position = node.position;
    getIterator(value, text).drainInto(list);
  };
};

export const accumulate = (parts: readonly Accumulate[], context: Context): Evaluate<unknown[]> => {
  const create = context.once<Evaluate<unknown[]>>(() => []);
  const steps = mapList(parts, (part) => context.once(part));
  return (frame) => {
    const list = create(frame);
    for (let index = 0; index < steps.length; index++) steps[index](frame, list);
    return list;
  };
};

/** Null is a hole. */
export const compileList = (
  elements: readonly (Argument | null)[],
  context: Context,
): Evaluate<unknown[]> => {
  if (!someIn(elements, (element) => element === null || element.type === "SpreadElement")) {
    return listOf(
      mapList(elements, (element) => compileExpression(element as Expression, context)),
    );
  }
  const parts = mapList(elements, (element): Accumulate => {
    if (element === null) return (_, list) => void list.length++;
    return element.type === "SpreadElement"
      ? appendSpread(element.argument, context)
      : appendValue(compileExpression(element, context));
  });
  return accumulate(parts, context);
};

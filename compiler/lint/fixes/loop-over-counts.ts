import type { Node } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import {
  integerOf,
  isCount,
  isSteadyDuring,
  longestRange,
  measuredBy,
  type CountingLoop,
} from "./counting-loop.js";
import type { Editor } from "./editor.js";

const longestList = 8;

const plus = (text: string, amount: number): string =>
  amount === 0 ? text : `${text} ${amount < 0 ? "-" : "+"} ${Math.abs(amount)}`;

const range = (length: string, first: number | string, step: number): string => {
  const stride = Math.abs(step) === 1 ? "index" : `index * ${Math.abs(step)}`;
  const value = step > 0 ? plus(stride, Number(first)) : `${first} - ${stride}`;
  return `Array.from({ length: ${length} }, (_, index) => ${value})`;
};

const constantRange = (
  { operator, step }: CountingLoop,
  first: number,
  limit: number,
): string | null => {
  const distance = (limit - first) / step;
  const length = Math.max(
    operator.endsWith("=") ? Math.floor(distance) + 1 : Math.ceil(distance),
    0,
  );
  if (length > longestRange) return null;
  if (first === 0 && step === 1) return `Array(${length}).keys()`;
  if (length > longestList) return range(`${length}`, first, step);
  return `[${Array.from({ length }, (_, index) => first + index * step).join(", ")}]`;
};

/** `count - 1` as the count and 1. */
const splitDifference = (node: Node): [count: Node, less: number] => {
  const less =
    node.type === "BinaryExpression" && node.operator === "-" ? integerOf(node.right) : null;
  return node.type === "BinaryExpression" && less !== null && less > 0
    ? [node.left, less]
    : [node, 0];
};

/** For a limit that is a count, and stays the same while the loop runs. */
const rangeUpTo = (
  facts: Facts,
  editor: Editor,
  loop: CountingLoop,
  first: number,
): string | null => {
  const [count, less] = splitDifference(loop.limit);
  const array = measuredBy(facts, count, "array");
  const isSteady =
    loop.isLimitSaved ||
    count.type === "Identifier" ||
    measuredBy(facts, count, "string") !== null ||
    (array !== null && isSteadyDuring(facts, array, loop.node));
  if (!isSteady || !isCount(facts, count)) return null;
  const extra = (loop.operator === "<=" ? 1 : 0) - less - first;
  const length = plus(editor.textOf(count), extra);
  if (loop.step > 1)
    return facts.tree.isBuiltIn("Math")
      ? range(`Math.ceil(${extra === 0 ? length : `(${length})`} / ${loop.step})`, first, loop.step)
      : null;
  // A length below zero makes `Array` throw, and `Array.from` give nothing.
  return first === 0 && extra >= 0 ? `Array(${length}).keys()` : range(length, first, 1);
};

/** From a variable that holds a count, which the range can read again for each value. */
const rangeDownFrom = (facts: Facts, { first, operator }: CountingLoop, limit: number) => {
  if (first.type !== "Identifier" || /^(?:_|index)$/.test(first.name) || !isCount(facts, first))
    return null;
  return range(plus(first.name, (operator === ">=" ? 1 : 0) - limit), first.name, -1);
};

/** The counter's values as an iterable, or null if they cannot be told beforehand. */
export const countsOf = (facts: Facts, editor: Editor, loop: CountingLoop): string | null => {
  const { operator, step, isLimitSaved } = loop;
  const [first, limit] = [integerOf(loop.first), integerOf(loop.limit)];
  if (first !== null && limit !== null) return constantRange(loop, first, limit);

  // An array's own iterator looks at its length at each step, as the test did.
  const array = measuredBy(facts, loop.limit, "array");
  if (array !== null && first === 0 && step === 1 && operator === "<" && !isLimitSaved)
    return `${array.name}.keys()`;

  if (first !== null && first >= 0 && step > 0) return rangeUpTo(facts, editor, loop, first);
  const [count, less] = splitDifference(loop.first);
  if (step === -1 && less === 0 && limit !== null && limit >= -1)
    return rangeDownFrom(facts, loop, limit);
  const isBackwards = step === -1 && limit === (operator === ">=" ? 0 : -1) && less === 1;
  return isBackwards && isCount(facts, count)
    ? `[...Array(${editor.textOf(count)}).keys()].reverse()`
    : null;
};

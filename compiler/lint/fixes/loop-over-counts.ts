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

const range = (length: string, first: number, step: number): string => {
  if (first === 0 && step === 1) return `Array(${length}).keys()`;
  const stride = Math.abs(step) === 1 ? "index" : `index * ${Math.abs(step)}`;
  return `Array.from({ length: ${length} }, (_, index) => ${step > 0 ? plus(stride, first) : `${first} - ${stride}`})`;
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
  if (length > longestList || (first === 0 && step === 1)) return range(`${length}`, first, step);
  return `[${Array.from({ length }, (_, index) => first + index * step).join(", ")}]`;
};

/** The counter's values as an iterable, or null if they cannot be told beforehand. */
export const countsOf = (facts: Facts, editor: Editor, loop: CountingLoop): string | null => {
  const { node, operator, step, isLimitSaved } = loop;
  const [first, limit] = [integerOf(loop.first), integerOf(loop.limit)];
  if (first !== null && limit !== null) return constantRange(loop, first, limit);

  // An array's own iterator looks at its length at each step, as the test did.
  const array = measuredBy(facts, loop.limit, "array");
  if (array !== null && first === 0 && step === 1 && operator === "<" && !isLimitSaved)
    return `${array.name}.keys()`;

  if (first !== null && first >= 0 && step === 1 && isCount(facts, loop.limit)) {
    const isSteady =
      isLimitSaved ||
      loop.limit.type === "Identifier" ||
      measuredBy(facts, loop.limit, "string") !== null ||
      (array !== null && isSteadyDuring(facts, array, node));
    return isSteady
      ? range(plus(editor.textOf(loop.limit), (operator === "<=" ? 1 : 0) - first), first, 1)
      : null;
  }
  const last = loop.first;
  const isBackwards =
    step === -1 &&
    limit === (operator === ">=" ? 0 : -1) &&
    last.type === "BinaryExpression" &&
    last.operator === "-" &&
    integerOf(last.right) === 1;
  return isBackwards && isCount(facts, last.left)
    ? `[...Array(${editor.textOf(last.left)}).keys()].reverse()`
    : null;
};

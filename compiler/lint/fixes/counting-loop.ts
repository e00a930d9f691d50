// Reads a `for (;;)` as a count from one whole number to another, where it provably is one.

import type { Binding } from "../../analysis/scope.js";
import type { Identifier, Node, NodeOf } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { isAlways, kind } from "../facts/kinds.js";
import { contains } from "../facts/tree.js";
import { staticName } from "../../syntax/targets.js";

export interface CountingLoop {
  readonly node: NodeOf<"ForStatement">;
  readonly counter: Binding;
  /** The counter's uses in the body, all of them reads. */
  readonly reads: readonly Identifier[];
  readonly first: Node;
  readonly operator: string;
  readonly limit: Node;
  /** Whether the limit is evaluated once, into a second variable of the head. */
  readonly isLimitSaved: boolean;
  readonly step: number;
}

export const integerOf = (node: Node): number | null => {
  if (node.type === "NumericLiteral") return Number.isSafeInteger(node.value) ? node.value : null;
  const negated =
    node.type === "UnaryExpression" && node.operator === "-" ? integerOf(node.argument) : null;
  return negated ? -negated : null;
};

const names = (node: Node, binding: Binding): boolean =>
  node.type === "Identifier" && node.binding === binding;

const stepOf = (update: Node | null, counter: Binding): number | null => {
  if (update?.type === "UpdateExpression" && names(update.argument, counter))
    return update.operator === "++" ? 1 : -1;
  if (update?.type !== "AssignmentExpression" || !names(update.left, counter)) return null;
  const { operator, right } = update;
  const isSpeltOut =
    operator === "=" && right.type === "BinaryExpression" && names(right.left, counter);
  const [sign, amount] = isSpeltOut
    ? [`${right.operator}=`, integerOf(right.right)]
    : [operator, integerOf(right)];
  return !amount ? null : sign === "+=" ? amount : sign === "-=" ? -amount : null;
};

export const readCountingLoop = (
  { tree }: Facts,
  node: NodeOf<"ForStatement">,
): CountingLoop | null => {
  const { init, test, update, body } = node;
  if (
    init?.type !== "VariableDeclaration" ||
    init.kind !== "let" ||
    test?.type !== "BinaryExpression"
  )
    return null;
  const [{ id, init: first }, saved, ...others] = init.declarations;
  const counter = id.type === "Identifier" ? id.binding : null;
  if (counter === null || first === null || others.length > 0 || !names(test.left, counter))
    return null;
  const step = stepOf(update, counter);
  if (step === null || !(step > 0 ? /^<=?$/ : /^>=?$/).test(test.operator)) return null;

  const savedLimit = saved?.id.type === "Identifier" ? saved.id.binding : null;
  const isLimitSaved =
    savedLimit !== null &&
    names(test.right, savedLimit) &&
    tree.occurrencesOf(savedLimit).length === 2;
  const limit = isLimitSaved ? saved.init : test.right;
  if (limit === null || (saved !== undefined && !isLimitSaved)) return null;

  const uses = tree.occurrencesOf(counter);
  const reads = uses.filter((use) => contains(body, use));
  if (
    reads.some((use) => tree.isWritten(use)) ||
    uses.some((use) => contains(first, use) || contains(limit, use))
  )
    return null;
  return { node, counter, reads, first, operator: test.operator, limit, isLimitSaved, step };
};

/** The variable in `variable.length`, if it always holds the same array or string. */
export const measuredBy = (
  { types }: Facts,
  node: Node,
  expected: "array" | "string",
): Identifier | null => {
  if (
    node.type !== "MemberExpression" ||
    staticName(node) !== "length" ||
    node.object.type !== "Identifier"
  )
    return null;
  const { object } = node;
  return object.binding?.assigned === false &&
    object.binding.kind !== "var" &&
    isAlways(types.of(object), kind[expected])
    ? object
    : null;
};

/** A range is made before the loop starts, so it must be of a size that costs nothing much. */
export const longestRange = 1_000_000;

/** Whether an expression, evaluated once, gives a whole number from zero to the length of a list. */
export const isCount = (
  facts: Facts,
  node: Node,
  seen: ReadonlySet<Binding> = new Set(),
): boolean => {
  const literal = integerOf(node);
  if (literal !== null) return literal >= 0 && literal <= longestRange;
  if (node.type === "MemberExpression") {
    return (
      staticName(node) === "length" &&
      isAlways(facts.types.of(node.object), kind.array | kind.string)
    );
  }
  const binding = node.type === "Identifier" ? node.binding : null;
  if (binding === null || binding.assigned || seen.has(binding) || seen.size > 4) return false;
  const deeper = new Set([...seen, binding]);
  const sources = facts.values.sourcesOf(binding);
  return (
    sources.length > 0 &&
    sources.every((source) => typeof source !== "string" && isCount(facts, source, deeper))
  );
};

const readingMethods =
  /^(?:at|concat|includes|indexOf|join|keys|lastIndexOf|slice|toReversed|toSorted)$/;
const growingMethods = /^(?:push|pop|shift|unshift|splice)$/;

/** Whether nothing can change an array while the loop runs: it was made for its variable, and is never handed on. */
export const isSteadyDuring = ({ tree }: Facts, array: Identifier, loop: Node): boolean => {
  const declaration = array.binding?.declaration;
  const made = declaration?.type === "VariableDeclarator" ? declaration.init : null;
  const isFresh =
    made?.type === "ArrayExpression" ||
    (made?.type === "CallExpression" &&
      /^(?:split|map|filter|slice|keys|values|entries|from)$/.test(staticName(made.callee) ?? ""));
  if (array.binding === null || array.binding.exported || !isFresh) return false;
  const frame = tree.pathInFrame(loop).at(-1);
  const ownsFrame = frame === array.binding.scope.frame.node;

  return tree.occurrencesOf(array.binding).every((use) => {
    const parent = tree.parentOf(use);
    const member = tree.memberOf(use);
    if (member === null)
      return (
        use === array.binding?.identifier ||
        parent.type === "SpreadElement" ||
        parent.type === "ForOfStatement"
      );
    const name = staticName(member) ?? "";
    const isCalled =
      tree.callOf(member) !== null || tree.parentOf(member).type === "TaggedTemplateExpression";
    if (isCalled && !growingMethods.test(name)) return readingMethods.test(name);
    const changes = isCalled || tree.isWritten(member) || tree.isDeleted(member);
    return (
      !changes || (ownsFrame && !contains(loop, use) && tree.pathInFrame(use).at(-1) === frame)
    );
  });
};

// https://tc39.es/ecma262/#sec-optional-chains

import { hasOwn } from "../../engine/primordials.js";
import { doNothing } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import type { Frame } from "../frame.js";
import { compileAccess } from "../references.js";
import type { Expression, Node } from "../tree.js";
import { call, compileMemberCallee, type Callee } from "./calls.js";
import { compileExpression } from "./expression.js";
import { compileList } from "./lists.js";

type Link = Node<"OptionalMemberExpression" | "OptionalCallExpression">;

/** The value of every link after a `?.` that met `null` or `undefined`. */
export const skipped: unique symbol = Symbol("skipped");

const endsChain = (value: unknown, { optional }: Link): boolean =>
  value === skipped || (optional && (value === undefined || value === null));

/** Parentheses end a chain, so what is in them is an ordinary operand. */
const compileOperand = (node: Expression, context: Context): Evaluate =>
  (node.type === "OptionalMemberExpression" || node.type === "OptionalCallExpression") &&
  !hasOwn(node, "extra")
    ? context.child(node, compileLink)
    : compileExpression(node, context);

/** The object of a link, or `skipped`. */
export const compileChainBase = (
  node: Node<"OptionalMemberExpression">,
  context: Context,
): Evaluate => {
  const object = compileOperand(node.object, context);
  return (frame) => {
    const value = object(frame);
    return endsChain(value, node) ? skipped : value;
  };
};

export const compileChainCallee = (
  node: Node<"OptionalMemberExpression">,
  context: Context,
): Callee => {
  const { key, get } = compileAccess(node, node.position, context);
  const method = (frame: Frame, base: unknown) =>
    base === skipped ? skipped : get(frame, base, key(frame, base));
  return { receiver: compileChainBase(node, context), method: context.once(method) };
};

const compileCallee = (node: Expression, context: Context): Callee => {
  if (node.type === "MemberExpression") return compileMemberCallee(node, context);
  if (node.type === "OptionalMemberExpression") return compileChainCallee(node, context);
  return { receiver: doNothing, method: compileOperand(node, context) };
};

const compileLink = (node: Link, context: Context): Evaluate => {
  if (node.type === "OptionalMemberExpression") {
    const { receiver, method } = compileChainCallee(node, context);
    return (frame) => method(frame, receiver(frame));
  }
  const { receiver, method } = compileCallee(node.callee, context);
  const values = compileList(node.arguments, context);
  return (frame) => {
    const base = receiver(frame);
    const callable = method(frame, base);
    if (endsChain(callable, node)) return skipped;
    return call(frame, callable, base, values(frame), node.callee, node.position);
  };
};

export const compileChain = (node: Link, context: Context): Evaluate => {
  const link = compileLink(node, context);
  return (frame) => {
    const value = link(frame);
    return value === skipped ? undefined : value;
  };
};

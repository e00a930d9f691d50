// https://tc39.es/ecma262/#sec-runtime-semantics-namedevaluation

import { functionNameOf } from "../../engine/objects.js";
import { hasOwn } from "../../engine/primordials.js";
import { compileClass } from "../classes/class.js";
import type { Context, Evaluate } from "../context.js";
import type { Frame } from "../frame.js";
import { compileFunction } from "../functions/function.js";
import type { Expression, Node, Target } from "../tree.js";
import { compileExpression } from "./expression.js";

type Definition = Node<"ArrowFunctionExpression" | "FunctionExpression" | "ClassExpression">;

const isAnonymousDefinition = (node: Expression): node is Definition =>
  node.type === "ArrowFunctionExpression" ||
  ((node.type === "FunctionExpression" || node.type === "ClassExpression") && node.id === null);

const compileDefinition = (node: Definition, name: string, context: Context) =>
  context.child(node, (_, inside): ((frame: Frame, lateName?: string) => unknown) =>
    node.type === "ClassExpression"
      ? compileClass(node, name, inside)
      : compileFunction(node, name, inside),
  );

export const compileNamed = (node: Expression, name: string, context: Context): Evaluate =>
  isAnonymousDefinition(node)
    ? compileDefinition(node, name, context)
    : compileExpression(node, context);

/** A value that takes the name of its target, unless that is in parentheses. */
export const compileNamedBy = (target: Target, node: Expression, context: Context): Evaluate =>
  target.type === "Identifier" && !hasOwn(target, "extra")
    ? compileNamed(node, target.name, context)
    : compileExpression(node, context);

/** A value that takes its name from a key, which is known now only if `name` is not null. */
export const compileNamedByKey = (
  node: Expression,
  name: string | null,
  context: Context,
): ((frame: Frame, key: PropertyKey) => unknown) => {
  if (!isAnonymousDefinition(node)) {
    const value = compileExpression(node, context);
    return (frame) => value(frame);
  }
  const create = compileDefinition(node, name ?? "", context);
  return (frame, key) => create(frame, name === null ? functionNameOf(key) : undefined);
};

// https://tc39.es/ecma262/#sec-try-statement

import { attempt, doNothing, proceed, type Execute } from "../completion.js";
import type { Context } from "../context.js";
import { compileFilter } from "../matching/match.js";
import { compileTarget } from "../patterns.js";
import { createVariables } from "../scopes.js";
import type { Node } from "../tree.js";
import { compileStatement } from "./statement.js";

const withCatch = (block: Execute, node: Node<"CatchClause">, context: Context): Execute => {
  const guarded = attempt(block, context);
  const enter = context.once(createVariables(node.scope) ?? doNothing);
  const bind = node.param && compileTarget(node.param, "define", null, context);
  const filter = node.pattern && compileFilter(node.pattern, node.param!.position, context);
  const body = compileStatement(node.body, context);
  return (frame) => {
    const abrupt = guarded(frame);
    if (abrupt?.kind !== "throw") return proceed(frame, abrupt);
    enter(frame);
    bind?.(frame, abrupt.error);
    return filter === null || filter(frame, abrupt.error) ? body(frame) : proceed(frame, abrupt);
  };
};

const withFinally = (block: Execute, node: Node<"BlockStatement">, context: Context): Execute => {
  const guarded = attempt(block, context);
  const finalizer = compileStatement(node, context);
  return (frame) => {
    const abrupt = guarded(frame);
    return finalizer(frame) ?? proceed(frame, abrupt);
  };
};

export const compileTry = (node: Node<"TryStatement">, context: Context): Execute => {
  let execute = compileStatement(node.block, context);
  if (node.handler !== null) execute = withCatch(execute, node.handler, context);
  if (node.finalizer !== null) execute = withFinally(execute, node.finalizer, context);
  return execute;
};

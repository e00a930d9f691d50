// https://tc39.es/ecma262/#sec-runtime-semantics-evaluatebody

import { resultOf } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import { readBody } from "../payload.js";
import { after, createVariables, hoistFunctions, inOrder } from "../scopes.js";
import { compileStatements } from "../statements/block.js";
import { checkParameters } from "../strict-types.js";
import { FrameCoroutine } from "../suspension.js";
import type { FunctionNode } from "../tree.js";
import type { Run } from "./code.js";
import { bindArguments, copyParameters } from "./parameters.js";

/** Evaluates to what the function returns. */
export const compileBody = (node: FunctionNode, outer: Context): Evaluate => {
  const body = readBody(node, outer.module.bodies);
  const context = outer.inside(body);
  const checks = checkParameters(node, context);
  if (body.type !== "BlockStatement")
    return after(checks, compileExpression(body, context), context);
  const setUp = inOrder([
    checks,
    createVariables(body.scope),
    copyParameters(node.scope!, body.scope, context),
    hoistFunctions(body.body, context),
  ]);
  return after(setUp, resultOf(compileStatements(body.body, context)), context);
};

/** For a generator or an async function, the call gives a coroutine that has not started. */
export const compileCallOf = (node: FunctionNode, context: Context): Run => {
  const bind = bindArguments(node.scope!, node.params, context);
  const body = compileBody(node, context);
  const start: Evaluate =
    node.async || node.generator ? (frame) => new FrameCoroutine(frame, body) : body;
  return (frame, thisValue, values, newTarget) => {
    bind(frame, thisValue, values, newTarget);
    return start(frame);
  };
};

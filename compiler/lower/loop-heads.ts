// A loop's head runs many times, and a closure may capture a temporary made there.
// These give the head's temporaries a fresh binding for each iteration.

import type { ForInStatement, ForOfStatement, ForStatement } from "../syntax/ast.js";
import type { DoWhileStatement, Statement, WhileStatement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import type { UniqueName } from "../syntax/unique-names.js";

export type TestedLoop = ForStatement | WhileStatement | DoWhileStatement;

/**
 * The loop as a `for (let ...;;)`, whose variables are copied for each iteration,
 * and the part of its old head that now has to go before it.
 */
export const declareInHead = (
  loop: TestedLoop,
  names: readonly string[],
  uniqueName: UniqueName,
): { readonly loop: ForStatement; readonly before: Statement | null } => {
  const declarators = names.map((name) => build.declarator(loop, name, null));
  const result: ForStatement = {
    update: null,
    scope: null,
    ...loop,
    type: "ForStatement",
    init: build.declaration(loop, "let", declarators),
  };

  if (loop.type === "DoWhileStatement") {
    const first = uniqueName("first");
    declarators.push(build.declarator(loop, first, build.literal(loop, true)));
    result.test = build.logical(loop, "||", [build.identifier(loop, first), loop.test]);
    result.update = build.assignment(
      loop,
      build.identifier(loop, first),
      build.literal(loop, false),
    );
  }

  const init = loop.type === "ForStatement" ? loop.init : null;
  if (init === null) return { loop: result, before: null };
  if (init.type !== "VariableDeclaration") {
    return { loop: result, before: build.expressionStatement(init) };
  }
  if (init.kind !== "let") return { loop: result, before: init };
  declarators.push(...init.declarations);
  return { loop: result, before: null };
};

/** Binds the loop's target at the start of its body, after `prelude`. */
export const moveTargetIntoBody = (
  loop: ForOfStatement | ForInStatement,
  uniqueName: UniqueName,
  prelude: Statement,
): void => {
  const { left } = loop;
  const name = uniqueName("item");
  const item = build.identifier(left, name);
  const binding =
    left.type === "VariableDeclaration"
      ? build.variable(left, left.kind, left.declarations[0].id, item)
      : build.expressionStatement(build.assignment(left, left, item));
  loop.left = build.variable(left, "const", name, null);
  loop.body = build.block(loop.body, [prelude, binding, loop.body]);
};

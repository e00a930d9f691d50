// Drops the statements that can never run.

import { isLexicalDeclaration } from "../../analysis/resolve/hoist.js";
import type { IfStatement, Node, Span, Statement, VariableDeclarator } from "../../syntax/ast.js";
import { boundIdentifiers } from "../../syntax/bound-names.js";
import * as build from "../../syntax/builders.js";
import { walk } from "../../syntax/traverse.js";
import { decisionOf, effectsOf } from "./expressions.js";

export const emptyStatement = ({ start, end }: Span): Statement => ({
  type: "EmptyStatement",
  start,
  end,
});

export const isJump = ({ type }: Statement): boolean =>
  type === "ReturnStatement" ||
  type === "ThrowStatement" ||
  type === "BreakStatement" ||
  type === "ContinueStatement";

/** A `var` exists even if its declaration never runs. */
const variablesOf = (dead: Statement | null): Statement[] => {
  if (dead === null) return [];
  const declarators: VariableDeclarator[] = [];
  walk(dead, (node) => {
    if (node.type === "VariableDeclaration" && node.kind === "var") {
      for (const id of node.declarations.flatMap((declarator) => boundIdentifiers(declarator.id))) {
        declarators.push(build.declarator(id, id, null));
      }
    }
    return !("params" in node) && node.type !== "StaticBlock";
  });
  return declarators.length === 0 ? [] : [build.declaration(dead, "var", declarators)];
};

const foldIf = (node: IfStatement): Statement => {
  const decision = decisionOf(node.test);
  if (decision === null) return node;
  const [live, dead] = decision.isTruthy
    ? [node.consequent, node.alternate]
    : [node.alternate, node.consequent];
  const effects = decision.effects === null ? [] : [build.expressionStatement(decision.effects)];
  const statements = [...variablesOf(dead), ...effects, ...(live === null ? [] : [live])];
  return statements.length === 1 ? statements[0] : build.block(node, statements);
};

/** A statement as a part of a list: a block that declares nothing needs no braces there. */
export const spread = (statement: Statement): readonly Statement[] => {
  if (statement.type === "EmptyStatement") return [];
  const isPlainBlock =
    statement.type === "BlockStatement" && !statement.body.some(isLexicalDeclaration);
  return isPlainBlock ? statement.body.flatMap(spread) : [statement];
};

const reachable = (statements: readonly Statement[]): Statement[] => {
  let hasJumped = false;
  return statements.flatMap(spread).flatMap((statement) => {
    // Earlier code may call such a function, or meet such a variable's dead zone.
    const isDeclared = isLexicalDeclaration(statement) || /^(?:Im|Ex)port/u.test(statement.type);
    if (hasJumped && !isDeclared) return variablesOf(statement);
    hasJumped ||= isJump(statement);
    return [statement];
  });
};

/** Replaces the statements that a node holds in a list, if it has one. */
export const changeStatements = (
  node: Node,
  change: (statements: Statement[]) => Statement[],
): void => {
  const { type } = node;
  if (type === "SwitchCase") node.consequent = change(node.consequent);
  else if (type === "BlockStatement" || type === "Program" || type === "StaticBlock") {
    node.body = change(node.body);
  }
};

export const foldStatement = (node: Node): Node => {
  if (node.type === "IfStatement") return foldIf(node);
  if (node.type === "ExpressionStatement") {
    const effects = effectsOf(node.expression);
    if (effects === null) return emptyStatement(node);
    node.expression = effects;
  } else if (node.type === "WhileStatement") {
    const isDead = decisionOf(node.test)?.isTruthy === false && effectsOf(node.test) === null;
    if (isDead) return build.block(node, variablesOf(node.body));
  }
  changeStatements(node, reachable);
  return node;
};

// Shorter ways to write the same statements.

import { isLexicalDeclaration } from "../../analysis/resolve/hoist.js";
import type {
  Expression,
  FunctionNode,
  IfStatement,
  Node,
  Statement,
  VariableDeclaration,
} from "../../syntax/ast.js";
import { boundIdentifiers } from "../../syntax/bound-names.js";
import * as build from "../../syntax/builders.js";
import { inSequence } from "../fold/expressions.js";
import { changeStatements, emptyStatement, isJump, spread } from "../fold/statements.js";
import { knownValue } from "../fold/values.js";
import { asTest, chosen, isNegation, joined, negated } from "./shorten-expressions.js";

/** Statements in a row nest when they become one `?:`, and every engine's parser has its limit. */
const mostChoices = 16;

const choicesIn = (node: Expression): number => {
  if (node.type === "SequenceExpression") return choicesIn(node.expressions.at(-1) as Expression);
  if (node.type !== "ConditionalExpression") return 0;
  return 1 + Math.max(choicesIn(node.consequent), choicesIn(node.alternate));
};

/** The body of a loop or a branch, without braces that it does not need. */
const unbraced = (node: Statement): Statement => {
  if (node.type !== "BlockStatement" || node.body.length > 1) return node;
  if (node.body.length === 0) return emptyStatement(node);
  return isLexicalDeclaration(node.body[0]) ? node : node.body[0];
};

/** `if (test) first; else second;` as one statement, if both are of a kind that has an operand. */
const merged = (test: Expression, first: Statement, second: Statement): Statement | null => {
  if (first.type === "ExpressionStatement" && second.type === first.type) {
    return build.expressionStatement(chosen(test, first.expression, second.expression));
  }
  // An error that is no Error is reported at its `throw`, so each keeps its own.
  if (first.type !== "ReturnStatement" || second.type !== first.type) return null;
  if (first.argument === null || second.argument === null) return null;
  if (choicesIn(second.argument) >= mostChoices) return null;
  return { ...first, argument: chosen(test, first.argument, second.argument) };
};

const shortenIf = (node: IfStatement): Statement => {
  const test = asTest(node.test);
  const consequent = unbraced(node.consequent);
  const otherwise = node.alternate && unbraced(node.alternate);
  const alternate = otherwise?.type === "EmptyStatement" ? null : otherwise;
  if (consequent.type === "EmptyStatement") {
    if (alternate === null) return build.expressionStatement(test);
    return shortenIf(build.ifStatement(node, negated(test), alternate));
  }
  if (alternate !== null) {
    return merged(test, consequent, alternate) ?? { ...node, test, consequent, alternate };
  }
  if (consequent.type === "ExpressionStatement") {
    const { expression } = consequent;
    return build.expressionStatement(
      isNegation(test) ? joined("||", test.argument, expression) : joined("&&", test, expression),
    );
  }
  return consequent.type === "IfStatement" && consequent.alternate === null
    ? build.ifStatement(node, joined("&&", test, consequent.test), consequent.consequent)
    : { ...node, test, consequent, alternate };
};

/** Adds to a sequence in place: copying it for each statement would take quadratic time. */
const followedBy = (first: Expression, second: Expression): Expression => {
  if (first.type !== "SequenceExpression") return inSequence(first, [first, second]);
  for (const part of second.type === first.type ? second.expressions : [second]) {
    first.expressions.push(part);
  }
  return first;
};

const afterExpression = (first: Expression, next: Statement): Statement | null => {
  switch (next.type) {
    case "ExpressionStatement":
      return build.expressionStatement(followedBy(first, next.expression));
    case "ReturnStatement":
      return next.argument && { ...next, argument: followedBy(first, next.argument) };
    case "IfStatement":
      return { ...next, test: followedBy(first, next.test) };
    case "SwitchStatement":
      return { ...next, discriminant: followedBy(first, next.discriminant) };
    case "ForStatement":
      return next.init === null ? { ...next, init: first } : null;
    default:
      return null;
  }
};

const afterDeclaration = (first: VariableDeclaration, next: Statement): Statement | null => {
  if (next.type === "VariableDeclaration" && next.kind === first.kind) {
    for (const declarator of next.declarations) first.declarations.push(declarator);
    return first;
  }
  if (next.type !== "ForStatement" || first.kind !== "var") return null;
  if (next.init === null) return { ...next, init: first };
  const isVariable = next.init.type === "VariableDeclaration" && next.init.kind === "var";
  if (!isVariable) return null;
  afterDeclaration(first, next.init as VariableDeclaration);
  return { ...next, init: first };
};

const asOne = (first: Statement | undefined, next: Statement): Statement | null => {
  if (first?.type === "ExpressionStatement") return afterExpression(first.expression, next);
  if (first?.type === "VariableDeclaration") return afterDeclaration(first, next);
  if (first?.type !== "IfStatement" || first.alternate !== null) return null;
  return next.type === "ReturnStatement" ? merged(first.test, first.consequent, next) : null;
};

const endsInJump = (node: Statement | undefined): boolean =>
  node !== undefined &&
  (node.type === "BlockStatement" ? endsInJump(node.body.at(-1)) : isJump(node));

const append = (statements: Statement[], next: Statement): void => {
  if (next.type === "IfStatement" && next.alternate !== null && endsInJump(next.consequent)) {
    append(statements, { ...next, alternate: null });
    for (const statement of spread(next.alternate)) append(statements, statement);
    return;
  }
  const both = asOne(statements.at(-1), next);
  if (both === null) return void statements.push(next);
  statements.pop();
  append(statements, both);
};

const joinStatements = (statements: readonly Statement[]): Statement[] => {
  const results: Statement[] = [];
  for (const statement of statements) append(results, statement);
  return results;
};

/** Only an assignment, which must throw, can tell `const` from `let`. */
const shortenDeclaration = (node: VariableDeclaration): void => {
  const isAssigned = node.declarations.some(({ id }) =>
    boundIdentifiers(id).some(({ binding }) => binding?.assigned),
  );
  if (node.kind === "const" && !isAssigned) node.kind = "let";
};

const dropLastReturn = ({ body, async, generator }: FunctionNode): void => {
  const last = body.type === "BlockStatement" ? body.body.at(-1) : undefined;
  if (last?.type !== "ReturnStatement" || body.type !== "BlockStatement") return;
  const known = knownValue(last.argument);
  // An async generator awaits what it returns.
  const isNothing = known !== null && known.value === undefined && !(async && generator);
  if (last.argument === null || isNothing) body.body.pop();
};

export const shortenStatement = (node: Node): Node => {
  switch (node.type) {
    case "IfStatement":
      return shortenIf(node);
    case "VariableDeclaration":
      shortenDeclaration(node);
      return node;
    case "WhileStatement": {
      const test = knownValue(node.test)?.value ? null : asTest(node.test);
      const body = unbraced(node.body);
      return { ...node, type: "ForStatement", init: null, test, update: null, body, scope: null };
    }
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "DoWhileStatement":
      node.body = unbraced(node.body);
      return node;
    default:
      if ("params" in node) dropLastReturn(node);
      changeStatements(node, joinStatements);
      return node;
  }
};

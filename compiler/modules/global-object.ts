// The ways in which code older than `globalThis` reaches the global object. They need sloppy
// mode, code made from a string or Node, but all they mean is `globalThis`.

import { replaceReferences } from "../lower/references.js";
import type { CheckedModule } from "../module.js";
import type { Node, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { replaceChildren } from "../syntax/traverse.js";
import { fixedText } from "./commonjs.js";

const isFree = (node: Node, name: string): boolean =>
  node.type === "Identifier" && node.name === name && node.binding === null;

/** `Function("return this")()`, with or without `new`, and `(0, eval)("this")`. */
const evaluatesThis = (node: Node): boolean => {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  if (callee.type === "SequenceExpression") {
    const [first, last] = callee.expressions;
    const isIndirect = first.type === "NumericLiteral" && callee.expressions.length === 2;
    return isIndirect && isFree(last, "eval") && fixedText(node.arguments[0]) === "this";
  }
  return (
    (callee.type === "CallExpression" || callee.type === "NewExpression") &&
    node.arguments.length === 0 &&
    isFree(callee.callee, "Function") &&
    callee.arguments.length === 1 &&
    /^\s*return +this[\s;]*$/.test(fixedText(callee.arguments[0]) ?? "")
  );
};

const saysUseStrict = (body: readonly Statement[]): boolean => {
  const directives = body.map((statement) =>
    statement.type === "ExpressionStatement" && statement.expression.type === "StringLiteral"
      ? statement.expression.value
      : null,
  );
  const end = directives.indexOf(null);
  return directives.slice(0, end < 0 ? undefined : end).includes("use strict");
};

const beginsStrictCode = (node: Node): boolean =>
  node.type === "ClassBody" ||
  ("params" in node && node.body.type === "BlockStatement" && saysUseStrict(node.body.body));

/** `isSloppy` if Node would run the module in sloppy mode. Gives whether anything changed. */
export const nameGlobalObject = (module: CheckedModule, isSloppy: boolean): boolean => {
  const { program, globals } = module;
  const globalObject = (at: Node) => build.helper(at, "globalObject");
  /** Sloppy functions that are called where they stand, with no receiver. */
  const unbound = new Set<Node>();
  let hasChanged = false;

  const visit = (node: Node, isStrict: boolean): Node => {
    const isUnboundThis =
      node.type === "ThisExpression" &&
      node.binding !== null &&
      unbound.has(node.binding.scope.node);
    if (isUnboundThis || evaluatesThis(node)) {
      hasChanged = true;
      return build.writtenAs("this", globalObject(node));
    }
    if (!isStrict && node.type === "CallExpression" && node.callee.type === "FunctionExpression") {
      // One with a name may also be called in other ways.
      if (node.callee.id === null && !beginsStrictCode(node.callee)) unbound.add(node.callee);
    }
    const isStrictWithin = isStrict || beginsStrictCode(node);
    replaceChildren(node, (child) => visit(child, isStrictWithin));
    return node;
  };

  if (isSloppy || globals.has("Function") || globals.has("eval")) visit(program, !isSloppy);
  const references = new Set<Node>(globals.get("global"));
  replaceReferences(program, references, (at, isWrite) =>
    isWrite ? build.member(at, globalObject(at), "global") : globalObject(at),
  );
  return hasChanged || references.size > 0;
};

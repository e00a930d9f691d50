// Finds where a program uses the result of a call as data, without `await`.

import type { CheckedModule } from "../../compiler/module.js";
import type { Node } from "../../compiler/syntax/ast.js";
import { staticName } from "../../compiler/syntax/targets.js";
import { forEachChild } from "../../compiler/syntax/traverse.js";
import { globalNames } from "../../compiler/globals.js";
import type { UnawaitedCall } from "../job.js";

const promiseMethods = ["then", "catch", "finally"];
const mostCalls = 200;

/** `tools.getUser`, and the identifier that it starts with. */
const pathOf = (node: Node): { name: string; root: Node } | null => {
  if (node.type === "Identifier") return { name: node.name, root: node };
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return null;
  const [owner, key] = [pathOf(node.object), staticName(node)];
  return owner === null || key === null ? null : { name: `${owner.name}.${key}`, root: owner.root };
};

/** What `node` reads as data. A promise there is always a mistake. */
const dataIn = (node: Node): readonly (Node | null)[] => {
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression":
      return promiseMethods.includes(staticName(node) ?? "") ? [] : [node.object];
    case "VariableDeclarator":
      return node.id.type === "Identifier" ? [] : [node.init];
    case "ForOfStatement":
    case "ForInStatement":
      return [node.right];
    case "SpreadElement":
      return [node.argument];
    case "TemplateLiteral":
      return node.expressions;
    case "BinaryExpression":
      return /^(?:[!=]==?|instanceof)$/.test(node.operator) ? [] : [node.left, node.right];
    case "CallExpression":
      return /^(?:JSON\.|Object\.(?:keys|values|entries|groupBy)$|Array\.from$)/.test(
        pathOf(node.callee)?.name ?? "",
      )
        ? node.arguments.slice(0, 1)
        : [];
    default:
      return [];
  }
};

const findCalls = ({ program, file }: CheckedModule): UnawaitedCall[] => {
  const nodes: Node[] = [program];
  // The list grows while it is read.
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));

  const bindingOf = (node: Node): unknown => (node.type === "Identifier" ? node.binding : null);
  const definitions = new Map<unknown, Node>();
  for (const node of nodes) {
    if (node.type === "VariableDeclarator" && node.init !== null)
      definitions.set(bindingOf(node.id), node.init);
    if (node.type === "FunctionDeclaration" && node.id !== null)
      definitions.set(bindingOf(node.id), node);
  }
  for (const node of nodes)
    if (node.type === "AssignmentExpression") definitions.delete(bindingOf(node.left));
  definitions.delete(null);
  const valueOf = (node: Node): Node => definitions.get(bindingOf(node)) ?? node;

  return nodes.flatMap(dataIn).flatMap((used): UnawaitedCall[] => {
    const call = used && valueOf(used);
    if (call?.type !== "CallExpression") return [];
    const path = pathOf(call.callee);
    if (path === null) return [];
    const { name, root } = path;
    const isGlobal = bindingOf(root) === null;
    const callee = valueOf(call.callee);
    const isOwn = "async" in callee;
    const isAsync = isOwn
      ? callee.async && !("generator" in callee && callee.generator)
      : isGlobal && name === "fetch";
    const isBuiltIn = isGlobal && globalNames.has(name.split(".")[0]);
    return (isOwn || isBuiltIn) && !isAsync
      ? []
      : [{ name, line: file.positionAt(call.start).line, isAsync }];
  });
};

/** Later runs of the same source share its tree. */
const found = new WeakMap<CheckedModule, UnawaitedCall[]>();

/** Those at `line` or nearest above it first. */
export const unawaitedCallsIn = (module: CheckedModule, line: number): UnawaitedCall[] => {
  const calls = found.get(module) ?? findCalls(module);
  found.set(module, calls);
  const distance = (call: UnawaitedCall): number =>
    call.line <= line ? line - call.line : call.line + line;
  return calls.toSorted((left, right) => distance(left) - distance(right)).slice(0, mostCalls);
};

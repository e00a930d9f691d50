// `--define`: puts values in the place of global names, and drops the branches that they rule out.

import type { Expression, Node, Program, Span } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { leavesOf, staticName, targetOf } from "../../syntax/targets.js";
import { walk } from "../../syntax/traverse.js";
import { foldExpression } from "./expressions.js";
import { rewriteTree } from "./rewrite-tree.js";
import { foldStatement } from "./statements.js";
import { expressionFor, type Primitive } from "./values.js";

/** A JSON value, or a global with any members: `["globalThis", "process"]`. */
export type Definition = { readonly value: unknown } | { readonly path: readonly string[] };

/** By dotted name, such as `process.env.NODE_ENV` or `import.meta.env.MODE`. */
export type Definitions = Readonly<Record<string, Definition>>;

const dottedName = (node: Node): string | null => {
  if (node.type === "Identifier") return node.binding === null ? node.name : null;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return null;
  const name = staticName(node);
  const owner = name === null || name.includes(".") ? null : dottedName(node.object);
  return owner && `${owner}.${name}`;
};

const valueFor = (at: Span, value: unknown): Expression => {
  if (typeof value !== "object" || value === null) return expressionFor(at, value as Primitive);
  if (Array.isArray(value)) {
    return build.array(
      at,
      value.map((item) => valueFor(at, item)),
    );
  }
  return build.object(
    at,
    Object.entries(value).map(([key, item]) => build.property(at, key, valueFor(at, item))),
  );
};

const definedAs = (at: Span, definition: Definition): Expression => {
  if ("value" in definition) return valueFor(at, definition.value);
  const [global, ...members] = definition.path;
  return members.reduce<Expression>(
    (owner, name) => build.member(at, owner, name),
    build.identifier(at, global),
  );
};

/** The reads of a defined name, each with its definition. The longest name that fits counts. */
const usesIn = (program: Program, definitions: Definitions): Map<Node, Definition> => {
  const uses = new Map<Node, Definition>();
  const written = new Set<Node>();
  walk(program, (node) => {
    for (const leaf of leavesOf(targetOf(node))) written.add(leaf);
    if (node.type === "UnaryExpression" && node.operator === "delete") written.add(node.argument);
    const name = written.has(node) ? null : dottedName(node);
    if (name === null || !Object.hasOwn(definitions, name)) return true;
    uses.set(node, definitions[name]);
    return false;
  });
  return uses;
};

/** Takes a tree whose scopes are resolved, and says whether they must be resolved again. */
export const applyDefinitions = (program: Program, definitions: Definitions): boolean => {
  const uses = usesIn(program, definitions);
  if (uses.size === 0) return false;
  rewriteTree(program, (node) => {
    const definition = uses.get(node);
    if (definition !== undefined) return definedAs(node, definition);
    return foldStatement(foldExpression(node));
  });
  return true;
};

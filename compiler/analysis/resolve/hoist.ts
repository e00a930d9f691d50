// What a scope declares, before any of its code is visited.
// https://tc39.es/ecma262/#sec-syntax-directed-operations-scope-analysis

import type { Identifier, Node, Statement, VariableDeclaration } from "../../syntax/ast.js";
import { boundIdentifiers } from "../../syntax/bound-names.js";
import { forEachChild } from "../../syntax/traverse.js";
import type { BindingKind } from "../scope.js";
import type { Resolver } from "./resolver.js";

const defaultName = "*default*";

/** Whether a statement declares something in the block that holds it. */
export const isLexicalDeclaration = (node: Node | null): boolean =>
  node !== null &&
  (node.type === "VariableDeclaration"
    ? node.kind !== "var"
    : node.type === "FunctionDeclaration" ||
      node.type === "ClassDeclaration" ||
      node.type === "TSEnumDeclaration");

/** Makes a second declaration of a name mean the first one's binding, where that is allowed. */
const redeclare = (resolver: Resolver, id: Identifier, kinds: readonly BindingKind[]): boolean => {
  const earlier = resolver.scope.names.get(id.name);
  if (earlier === undefined || !kinds.includes(earlier.kind)) return false;
  id.binding = earlier;
  earlier.references.push(id);
  earlier.assigned = true;
  return true;
};

/** At the top of a function or a script, a function declaration behaves like a `var`. */
const functionsAreVariables = ({ scope: { kind, node } }: Resolver): boolean =>
  node.type === "Program"
    ? node.sourceType === "script"
    : kind === "function" || kind === "body" || kind === "static-block";

export const hoistVariables = (
  resolver: Resolver,
  { kind, declarations }: VariableDeclaration,
): void => {
  const shared: BindingKind[] = functionsAreVariables(resolver)
    ? ["var", "parameter", "function"]
    : ["var"];
  for (const declarator of declarations) {
    for (const id of boundIdentifiers(declarator.id)) {
      if (kind === "var" && redeclare(resolver, id, shared)) continue;
      resolver.define(id.name, kind === "await using" ? "using" : kind, id, declarator);
    }
  }
};

const hoistDeclaration = (resolver: Resolver, node: Node | null): void => {
  switch (node?.type) {
    case "VariableDeclaration":
      if (node.kind !== "var") hoistVariables(resolver, node);
      break;
    case "FunctionDeclaration": {
      resolver.scope.functions.push(node);
      const mayRepeat = node.id !== null && functionsAreVariables(resolver);
      if (mayRepeat && node.id !== null && redeclare(resolver, node.id, ["function", "parameter"]))
        break;
      resolver.define(node.id?.name ?? defaultName, "function", node.id, node);
      break;
    }
    case "ClassDeclaration":
      resolver.define(node.id?.name ?? defaultName, "class", node.id, node);
      break;
    case "TSEnumDeclaration":
      resolver.define(node.id.name, "enum", node.id, node);
      break;
    case "ImportDeclaration":
      for (const specifier of node.specifiers) {
        const binding = resolver.define(specifier.local.name, "import", specifier.local, specifier);
        binding.initialised = specifier.type === "ImportNamespaceSpecifier";
      }
      break;
    case "ExportNamedDeclaration":
      hoistDeclaration(resolver, node.declaration);
      break;
    case "ExportDefaultDeclaration": {
      if (isLexicalDeclaration(node.declaration)) hoistDeclaration(resolver, node.declaration);
      else resolver.define(defaultName, "const", null, node);
      node.binding = resolver.scope.bindings.at(-1) ?? null;
      break;
    }
  }
};

export const hoistLexical = (resolver: Resolver, statements: readonly Statement[]): void => {
  for (const statement of statements) hoistDeclaration(resolver, statement);
};

const holdsStatements: ReadonlySet<string> = new Set([
  "BlockStatement",
  "IfStatement",
  "SwitchStatement",
  "SwitchCase",
  "TryStatement",
  "CatchClause",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "WhileStatement",
  "DoWhileStatement",
  "LabeledStatement",
  "ExportNamedDeclaration",
]);

/** Declares every `var` at any depth, short of nested functions. */
export const hoistVar = (resolver: Resolver, statements: readonly Statement[]): void => {
  const search = (node: Node): void => {
    if (node.type === "VariableDeclaration" && node.kind === "var") hoistVariables(resolver, node);
    else if (holdsStatements.has(node.type)) forEachChild(node, search);
  };
  statements.forEach(search);
};

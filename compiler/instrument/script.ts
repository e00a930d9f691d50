// Gives a script its own meaning in the form of a module, which is all that a backend runs.
// https://tc39.es/ecma262/#sec-globaldeclarationinstantiation

import type { Binding } from "../analysis/scope.js";
import { reanalyse } from "../check.js";
import { named } from "../lower/function-names.js";
import type { CheckedModule } from "../module.js";
import type { Expression, FunctionDeclaration, Node, Program, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { replaceChildren } from "../syntax/traverse.js";
import { renameAwait } from "./await-as-name.js";
import { assignInsteadOfDeclaring } from "./global-variables.js";
import { share, useSharedVariables } from "./shared-scope.js";

const useGlobalThis = (node: Node): Node => {
  if (node.type === "ThisExpression" && node.binding?.scope.kind === "module") {
    return build.writtenAs("this", build.helper(node, "globalObject"));
  }
  replaceChildren(node, useGlobalThis);
  return node;
};

const defineFunction = (declaration: FunctionDeclaration): Expression => {
  const { name } = declaration.id!;
  const value = named({ ...declaration, type: "FunctionExpression", id: null }, name);
  return build.callHelper(declaration, "defineGlobalFunction", build.literal(value, name), value);
};

/** Takes the declarations of functions out of the body, and gives the steps that define all globals. */
const instantiate = (program: Program, bindings: readonly Binding[]): Statement[] => {
  const start = { start: 0, end: 0 };
  const declarations = program.body.filter((node) => node.type === "FunctionDeclaration");
  program.body = program.body.filter((node) => node.type !== "FunctionDeclaration");

  const functions = new Map(declarations.map((node) => [node.id!.name, node]));
  const lexical = bindings.filter(({ kind }) => kind !== "var" && kind !== "function");
  const variables = bindings
    .filter(({ kind, name }) => kind === "var" && !functions.has(name))
    .map(({ name }) => name);

  const list = (names: string[]): Expression =>
    build.array(
      start,
      names.map((name) => build.literal(start, name)),
    );
  const lists = [lexical.map(({ name }) => name), [...functions.keys()], variables].map(list);
  const steps = [
    build.callHelper(start, "checkGlobalDeclarations", ...lists),
    ...[...functions.values()].map(defineFunction),
    ...variables.map((name) =>
      build.callHelper(start, "defineGlobalVariable", build.literal(start, name)),
    ),
  ];
  return [...steps.map(build.expressionStatement), ...lexical.map(share)];
};

/**
 * `earlierNames` are the lexical declarations of the scripts that ran before this one in its
 * realm. This script's own are added to them.
 */
export const asScript = (
  module: CheckedModule,
  earlierNames = new Set<string>(),
  keepsLexicalNames = false,
): void => {
  const { program } = module;
  const bindings = [...program.scope!.names.values()].filter(({ kind }) =>
    keepsLexicalNames ? kind === "var" || kind === "function" : kind !== "implicit",
  );

  useSharedVariables(module, [...earlierNames]);
  useGlobalThis(program);
  assignInsteadOfDeclaring(program);
  const prelude = bindings.length === 0 ? [] : instantiate(program, bindings);
  program.body = [...prelude, ...program.body];

  for (const { kind, name } of bindings) {
    const isProperty = kind === "var" || kind === "function";
    (isProperty ? (module.ambientNames as Set<string>) : earlierNames).add(name);
  }
  if (module.file.text.includes("await")) renameAwait(module);
  program.sourceType = "module";
  reanalyse(module);
};

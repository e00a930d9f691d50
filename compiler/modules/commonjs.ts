// A CommonJS module is checked and compiled as an ES module that exports one function, the
// factory, as Node wraps it: https://nodejs.org/api/modules.html#the-module-wrapper

import type { CheckedModule } from "../module.js";
import type {
  CallExpression,
  ExportDefaultDeclaration,
  FunctionDeclaration,
  Node,
  Program,
} from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { forEachChild } from "../syntax/traverse.js";

const parameters = ["exports", "require", "module", "__filename", "__dirname"];

/** Takes a tree whose scopes are not resolved yet. */
export const wrapInFactory = (program: Program): void => {
  const { start, end } = program;
  const declaration: FunctionDeclaration = {
    type: "FunctionDeclaration",
    start,
    end,
    id: null,
    params: parameters.map((name) => build.identifier({ start, end: start }, name)),
    body: build.block(program, program.body),
    async: false,
    generator: false,
    scope: null,
  };
  program.body = [{ type: "ExportDefaultDeclaration", start, end, declaration, binding: null }];
  program.sourceType = "module";
};

export const factoryOf = ({ program }: CheckedModule): FunctionDeclaration =>
  (program.body.find(({ type }) => type === "ExportDefaultDeclaration") as ExportDefaultDeclaration)
    .declaration as FunctionDeclaration;

/** A call of `require` with a fixed specifier. */
export interface FixedRequire {
  readonly specifier: string;
  readonly call: CallExpression;
  /** Whether it stands in a `try` block, so that its module may well not exist. */
  readonly isOptional: boolean;
}

export const fixedText = (node: Node | undefined): string | null => {
  if (node?.type === "StringLiteral") return node.value;
  const isPlain = node?.type === "TemplateLiteral" && node.expressions.length === 0;
  return isPlain ? (node.quasis[0].value.cooked ?? null) : null;
};

/** The calls of a factory's `require`, or of the global one. */
export const requiresOf = (module: CheckedModule): FixedRequire[] => {
  const requires: FixedRequire[] = [];
  const isRequire = (callee: Node): boolean => {
    if (callee.type !== "Identifier" || callee.name !== "require") return false;
    const { binding } = callee;
    // No parameter that was written has a name of no width.
    return binding === null || (binding.kind === "parameter" && binding.identifier?.end === 0);
  };
  const search = (node: Node, isOptional: boolean): void => {
    if (node.type === "CallExpression" && isRequire(node.callee)) {
      const specifier = fixedText(node.arguments[0]);
      if (specifier !== null) requires.push({ specifier, call: node, isOptional });
    }
    forEachChild(node, (child, parent, key) =>
      search(child, isOptional || (parent.type === "TryStatement" && key === "block")),
    );
  };
  if (module.file.text.includes("require")) search(module.program, false);
  return requires;
};

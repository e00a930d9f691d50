// One module as standard JavaScript for a host that links modules itself: Node, or a bundler.

import { standardise } from "../../compiler/emit/standard-module.js";
import { withinStack } from "../../compiler/emit/within-stack.js";
import type { CheckedModule } from "../../compiler/module.js";
import { shimUsageOf } from "../../compiler/shim/usage.js";
import type { ImportDeclaration, Statement } from "../../compiler/syntax/ast.js";
import * as build from "../../compiler/syntax/builders.js";
import { exportsOfPart, helpersName, partsFor, type SupportSpecifier } from "./support.js";

export interface Translation {
  readonly module: CheckedModule;
  readonly body: readonly Statement[];
  /** The exports of `goccia/runtime` that it imports. */
  readonly helpers: readonly string[];
}

/** The span of a node that stands for nothing in the source. */
const nowhere = { start: 0, end: 0 };

const importOf = (
  specifier: string,
  names: Iterable<readonly [string, string]>,
): ImportDeclaration => ({
  type: "ImportDeclaration",
  ...nowhere,
  specifiers: Array.from(names, ([imported, local]) => ({
    type: "ImportSpecifier",
    ...nowhere,
    imported: build.identifier(nowhere, imported),
    local: build.identifier(nowhere, local),
  })),
  source: { type: "StringLiteral", ...nowhere, value: specifier },
  attributes: [],
});

export const isDirective = (statement: Statement): boolean =>
  statement.type === "ExpressionStatement" &&
  statement.expression.type === "StringLiteral" &&
  statement.expression.extra === undefined;

/** Tools read `"use client"` only at the very top. */
const afterDirectives = (
  body: readonly Statement[],
  imports: readonly Statement[],
): Statement[] => {
  const first = body.findIndex((statement) => !isDirective(statement));
  return body.toSpliced(first === -1 ? body.length : first, 0, ...imports);
};

/**
 * The imports of the parts of the shim that a module names. Call it before `translate`.
 * `getsIterators` says that another module may hand it an iterator, whose `map` it would call.
 */
export const shimImportsOf = (
  module: CheckedModule,
  specifierOf: SupportSpecifier,
  getsIterators = false,
): ImportDeclaration[] => {
  const usage = withinStack(module, () => shimUsageOf(module));
  usage.hasGenerator ||= getsIterators;
  for (const name of module.ambientNames) usage.globals.delete(name);
  return partsFor(usage).map((part) => {
    const names = exportsOfPart(part).filter(
      (name) => module.globals.has(name) && !module.ambientNames.has(name),
    );
    return importOf(
      specifierOf(part.name),
      names.map((name) => [name, name]),
    );
  });
};

/** Lowers the module in place. Throws a CompileError if it nests too deeply. */
export const translate = (
  module: CheckedModule,
  specifierOf: SupportSpecifier,
  shimImports: readonly ImportDeclaration[] = [],
): Translation => {
  const { body, helpers } = withinStack(module, () => standardise(module));
  const helperImports = helpers.size > 0 ? [importOf(specifierOf(helpersName), helpers)] : [];
  return {
    module,
    body: afterDirectives(body, [...shimImports, ...helperImports]),
    helpers: [...helpers.keys()],
  };
};

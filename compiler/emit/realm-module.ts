// The compiling half of `--mode=js`. A realm has no module loader, so a module becomes a
// generator: up to its first `yield` it hands out its variables, and the rest is its body.
// Scopes, dead zones and hoisting are thus the host's own. runtime/javascript runs it.

import type { CheckedModule } from "../module.js";
import type { GraphModule, ModuleGraph } from "../modules/graph.js";
import { bodyOf } from "./module-body.js";
import { printStatements } from "./print.js";
import { Output } from "./printer/output.js";
import { RealmRewriter } from "./realm/references.js";

export interface RealmModule {
  /** Its value is the generator function. */
  readonly script: string;
  readonly sourceText: string;
  /** A `ScriptMap` as JSON, which is read only if an error needs it. */
  readonly map: string;
  /** As JSON too, four offsets a function: its start and end in the script, then in the source. */
  readonly functions: string;
}

export interface ScriptMap {
  readonly lineStarts: readonly number[];
  /** Rising offsets into the script. */
  readonly generated: readonly number[];
  /** For each of those the offset into the source, or -1. */
  readonly original: readonly number[];
}

export interface RealmModuleSettings {
  readonly countSteps: boolean;
}

const mapOf = ({ marks }: Output, { file }: CheckedModule): ScriptMap => ({
  lineStarts: file.lineStarts,
  generated: marks.map(({ generated }) => generated),
  original: marks.map(({ source, original }) => (source === null ? -1 : original)),
});

const offsetsOfFunctions = ({ functions }: Output): number[] =>
  (functions ?? []).flatMap(({ generated, original }) => [
    generated.start,
    generated.end,
    original.start,
    original.end,
  ]);

/**
 * An async generator that ends resolves a promise with an object, and so would call a `then`
 * that the program gave to all objects. This one reports how the body ended, and waits for ever.
 */
const wrapperOf = (
  { record }: GraphModule,
  { runtime, lastAwait }: RealmRewriter,
): [string, string] =>
  record.hasTopLevelAwait
    ? [
        `async function* (${runtime}) { let ${lastAwait}; try {`,
        `} catch (error) { ${runtime}.reject(${runtime}.passing(error, ${lastAwait})); await ${runtime}.never; } finally { ${runtime}.resolve(); await ${runtime}.never; } }`,
      ]
    : [`function* (${runtime}) { let ${lastAwait};`, "}"];

/** Takes a source module that has been lowered. */
export const emitRealmModule = (
  module: GraphModule,
  graph: ModuleGraph,
  settings: RealmModuleSettings,
): RealmModule => {
  const checked = module.checked as CheckedModule;
  const rewriter = new RealmRewriter(module, graph, settings.countSteps);
  const { hoisted, statements } = bodyOf(checked.program.body, rewriter.nameOf, rewriter);

  const output = new Output();
  output.source = checked.file;
  output.functions = [];
  const [opening, closing] = wrapperOf(module, rewriter);
  // The arrow puts the runtime in the scope that all functions of the module hold on to.
  const holder = `() => ${rewriter.runtime};`;
  output.writeUnmapped(`"use strict";(${opening}${holder}\n${rewriter.beforeLinking.join("\n")}\n`);
  printStatements(output, hoisted);
  output.writeUnmapped(`yield;\n${rewriter.beforeBody.join("\n")}\n`);
  printStatements(output, statements);
  output.writeUnmapped(`${closing})`);

  return {
    script: output.text,
    sourceText: checked.file.text,
    map: JSON.stringify(mapOf(output, checked)),
    functions: JSON.stringify(offsetsOfFunctions(output)),
  };
};

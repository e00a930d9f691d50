// The compiling half of `--mode=js`. A realm has no module loader, so a module becomes a
// generator: up to its first `yield` it hands out its variables, and the rest is its body.
// Scopes, dead zones and hoisting are thus the host's own. runtime/native runs it.

import type { Binding } from "../analysis/scope.js";
import type { CheckedModule } from "../module.js";
import type { GraphModule, ModuleGraph } from "../modules/graph.js";
import type { Expression, Node, Span } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { uniqueNamesFor } from "../syntax/unique-names.js";
import {
  isSettled,
  namespaceMember,
  placeOf,
  readOnly,
  readThrough,
  renamed,
  targetsOf,
  topLevelBinding,
} from "./imports.js";
import { bodyOf, shownName } from "./module-body.js";
import { printStatements } from "./print.js";
import { quote } from "./printer/literals.js";
import { Output } from "./printer/output.js";
import { countSteps } from "./realm/count-steps.js";
import { trackThrowSites } from "./realm/throw-sites.js";
import type { Role } from "./substitute.js";

export interface RealmModule {
  /** Its value is the generator function. */
  readonly script: string;
  readonly sourceText: string;
  /** A `ScriptMap` as JSON, which is read only if an error or a `toString` needs it. */
  readonly map: string;
}

export interface ScriptMap {
  readonly lineStarts: readonly number[];
  /** Rising offsets into the script. */
  readonly generated: readonly number[];
  /** For each of those the offset into the source, or -1. */
  readonly original: readonly number[];
  /** Four offsets a function: its start and end in the script, then in the source. */
  readonly functions: readonly number[];
}

export interface RealmModuleSettings {
  readonly countSteps: boolean;
}

const mapOf = ({ marks, functions }: Output, { file }: CheckedModule): ScriptMap => ({
  lineStarts: file.lineStarts,
  generated: marks.map(({ generated }) => generated),
  original: marks.map(({ source, original }) => (source === null ? -1 : original)),
  functions: (functions ?? []).flatMap(({ generated, original }) => [
    generated.start,
    generated.end,
    original.start,
    original.end,
  ]),
});

/**
 * An async generator that ends resolves a promise with an object, and so would call a `then`
 * that the program gave to all objects. This one reports how the body ended, and waits for ever.
 */
const wrapperOf = (
  { record }: GraphModule,
  runtime: string,
  lastAwait: string,
): [string, string] =>
  record.hasTopLevelAwait
    ? [
        `async function* (${runtime}) { let ${lastAwait}; try {`,
        `${runtime}.resolve(); } catch (error) { ${runtime}.reject(${runtime}.passing(error, ${lastAwait})); } await ${runtime}.never; }`,
      ]
    : [`function* (${runtime}) { let ${lastAwait};`, "}"];

/** Takes a source module that has been lowered. */
export const emitRealmModule = (
  module: GraphModule,
  graph: ModuleGraph,
  settings: RealmModuleSettings,
): string => {
  const checked = module.checked as CheckedModule;
  const uniqueName = uniqueNamesFor(checked.program);
  const runtime = uniqueName("runtime");
  const targets = targetsOf(module);
  const freeArguments = new Set<Node>(checked.globals.get("arguments"));
  const beforeLinking: string[] = [];
  const beforeBody: string[] = [];
  const variables = new Map<unknown, string>();

  /** Declares a variable the first time that `key` needs one. */
  const variable = (key: unknown, hint: string, declare?: (name: string) => void): string => {
    const known = variables.get(key);
    if (known !== undefined) return known;
    const name = uniqueName(hint);
    variables.set(key, name);
    declare?.(name);
    return name;
  };

  const nameOf = (binding: Binding): string =>
    binding.name === shownName(binding) ? binding.name : variable(binding, "default");

  const ofRuntime = (at: Span, name: string): Expression =>
    build.member(at, build.identifier(at, runtime), name);

  const callRuntime = (at: Span, name: string, ...values: Expression[]): Expression =>
    build.call(at, ofRuntime(at, name), values);

  const tracking = { lastAwait: uniqueName("lastAwait"), caught: uniqueName("error"), callRuntime };

  const reference = (node: Node, role: Role): Expression | null => {
    if (node.type !== "Identifier") {
      const member = namespaceMember(graph, targets, node, role);
      if (member === null || !isSettled(graph, module, member.target)) return null;
      const access = `${member.namespace.name}[${quote(member.exportName)}]`;
      const declare = (name: string) => beforeBody.push(`const ${name} = ${access};`);
      return renamed(node, variable(access, member.exportName, declare));
    }
    if (freeArguments.has(node)) {
      const at = placeOf(node);
      if (role === "typeof") return build.undefinedValue(at);
      return callRuntime(at, "undeclared", build.literal(at, node.name));
    }
    const target = node.binding && targets.get(node.binding);
    if (!target || isSettled(graph, module, target)) return null;
    const value = readThrough(node, variable(node.binding, node.name));
    return role === "write" ? readOnly(node, ofRuntime(node, "readOnly"), value) : value;
  };

  const finish = (node: Node): Node => {
    switch (node.type) {
      case "RuntimeHelper": {
        const declare = (name: string) =>
          beforeLinking.push(`const ${name} = ${runtime}.helper(${quote(node.name)});`);
        return build.identifier(placeOf(node), variable(node.name, node.name, declare));
      }
      case "MetaProperty":
        return node.meta.name === "import" ? callRuntime(node, "meta") : node;
      case "ImportExpression": {
        const values = node.options === null ? [node.source] : [node.source, node.options];
        return callRuntime(node, "import", ...values);
      }
      default: {
        const tracked = trackThrowSites(node, tracking);
        return settings.countSteps ? countSteps(tracked, (at) => callRuntime(at, "step")) : tracked;
      }
    }
  };

  const { hoisted, statements } = bodyOf(checked.program.body, nameOf, { reference, finish });

  const copies: string[] = [];
  for (const [binding, target] of targets) {
    const name = quote(binding.name);
    const reader = variables.get(binding);
    if (isSettled(graph, module, target)) {
      copies.push(`const ${binding.name} = ${runtime}.imported(${name});`);
    } else if (reader !== undefined) {
      beforeLinking.push(
        `let ${reader}; ${runtime}.onBind(${name}, (cell) => { ${reader} = cell; });`,
      );
    }
  }
  for (const name of new Set(module.record.localExports.map(({ localName }) => localName))) {
    const variableName = nameOf(topLevelBinding(module, name) as Binding);
    beforeLinking.push(`${runtime}.share(${quote(name)}, () => ${variableName});`);
  }

  const output = new Output();
  output.source = checked.file;
  output.functions = [];
  const [opening, closing] = wrapperOf(module, runtime, tracking.lastAwait);
  output.writeUnmapped(`"use strict";(${opening}\n${beforeLinking.join("\n")}\n`);
  printStatements(output, hoisted);
  output.writeUnmapped(`yield;\n${[...copies, ...beforeBody].join("\n")}\n`);
  printStatements(output, statements);
  output.writeUnmapped(`${closing})`);

  const result: RealmModule = {
    script: output.text,
    sourceText: checked.file.text,
    map: JSON.stringify(mapOf(output, checked)),
  };
  return JSON.stringify(result);
};

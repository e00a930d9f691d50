// Compiles every module beforehand, since a running program may have patched what a compiler needs.

import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import {
  checkSource,
  ModuleGraph,
  ModuleLoadError,
  type GraphModule,
} from "../../compiler/modules/graph.js";
import type { ModuleHost } from "../../compiler/modules/host.js";
import { deferredPrefix } from "../../compiler/modules/phases.js";
import {
  isBuiltInModule,
  loadBuiltInModule,
  resolveBuiltInModule,
} from "../../project/modules/built-in-modules.js";
import { isNodeModule, loadNodeModule } from "../../project/modules/node-modules.js";
import type { DeliveredModule } from "../../runtime/modules/delivery.js";
import { nodeModules } from "../../runtime/shim/node/catalogue.js";
import { backends } from "../../sandbox/backends.js";
import { transform } from "../../sandbox/transform.js";
import type { Failure, Program, Workspace } from "../messages.js";
import { bootSettingsOf, languageOf } from "./settings.js";

const stemOf = (name: string): string => name.replace(/\.[jt]sx?$/, "");

const hostOf = (workspace: Workspace): ModuleHost => ({
  resolve({ specifier }) {
    const file = workspace.files.find(({ name }) => `./${stemOf(name)}` === stemOf(specifier));
    if (file !== undefined) return { kind: "module", id: file.name };
    if (bootSettingsOf(workspace).nodeApis && isNodeModule(specifier))
      return { kind: "module", id: specifier.replace(/^(?:node:)?/, "node:") };
    const message = `Cannot find module '${specifier}'`;
    return (
      resolveBuiltInModule(specifier) ?? {
        kind: "failure",
        reason: "not-found",
        message,
        suggestion: "Only this page's files can be imported",
      }
    );
  },
  load(id) {
    const index = workspace.files.findIndex(({ name }) => name === id);
    if (index === -1) return isBuiltInModule(id) ? loadBuiltInModule(id) : loadNodeModule(id)!;
    return {
      kind: "source",
      fileName: id,
      url: `file:///${id}`,
      text: workspace.files[index].text,
      options: languageOf(workspace, index),
    };
  },
});

export const failureOf = (thrown: unknown): Failure => {
  if (thrown instanceof CompileError) {
    const { message, suggestion, fileName, line, column } = thrown;
    return { type: "SyntaxError", message, suggestion, fileName, line, column };
  }
  return {
    type: thrown instanceof ModuleLoadError ? "Error" : (thrown as Error).name,
    message: (thrown as Error).message,
  };
};

export const compile = (workspace: Workspace): Program => {
  const { mode, files } = workspace;
  const settings = bootSettingsOf(workspace);
  const entryId = files[0].name;
  const graph = new ModuleGraph(hostOf(workspace), (source, id) => {
    const checked = checkSource(source);
    transform(checked, {
      mode,
      countSteps: false,
      coverage: false,
      recordsCompletion: id === entryId,
      joinsSession: false,
      scriptNames: [],
    });
    return checked;
  });
  graph.load(entryId);

  const targets: Record<string, string | Failure> = {};
  const specifiers = [
    ...files.flatMap(({ name }) =>
      [name, stemOf(name), `${stemOf(name)}.js`].map((spelling) => `./${spelling}`),
    ),
    ...files.flatMap(({ text }) => text.match(/goccia:\w+/g) ?? []),
    ...(settings.nodeApis
      ? Object.keys(nodeModules).flatMap((name) => [name, `node:${name}`])
      : []),
  ];
  for (const specifier of specifiers) {
    for (const phase of [undefined, "defer"] as const) {
      const key = phase ? deferredPrefix + specifier : specifier;
      try {
        targets[key] = graph.loadImport({ specifier, attributes: {}, phase }, entryId).id;
      } catch (thrown) {
        targets[key] = failureOf(thrown);
      }
    }
  }

  const delivered = (module: GraphModule): DeliveredModule =>
    module.loaded.kind === "values"
      ? { ...module.linked, payload: module.loaded.values, exportNames: module.loaded.exportNames }
      : { ...module.linked, payload: backends[mode].compile(module, graph, false) };
  return { entryId, settings, targets, modules: [...graph.modules.values()].map(delivered) };
};

// Runs a generated program as Node itself does: as it is written, or bundled. Only programs from
// our own generator come here, so a bare context is enough.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { createContext, SourceTextModule, constants, type Module } from "node:vm";
import { parentPort } from "node:worker_threads";
import { bundle } from "../../../compiler/emit/bundle/bundle.js";
import { ModuleCache } from "../../../compiler/emit/bundle/prepare.js";
import type { Platform } from "../../../compiler/platforms.js";
import { distributionFolder } from "../../../project/installation/paths.js";
import { filesOfForm } from "../bundle-forms.js";
import { entryFileName } from "./grammar/program.js";
import type { NodeRequest, NodeRun } from "./node-host.js";
import { hostFor, resolveIn, type Subject } from "./subject.js";

/** For the runtime's modules. It keeps the programs' too, until the worker is replaced. */
const cache = new ModuleCache();
const runtimeTexts = new Map<string, string>();

const readRuntime = (path: string): string => {
  if (!runtimeTexts.has(path)) {
    runtimeTexts.set(path, readFileSync(join(distributionFolder, path), "utf8"));
  }
  return runtimeTexts.get(path)!;
};

const filesToRun = ({ subject, way }: NodeRequest): Subject => {
  if (way === "node") return subject;
  const options = { host: hostFor(subject), readRuntime, pathOf: String, labelOf: String, cache };
  if (way !== "bundle") {
    const platform: Platform = { name: "node", hasGlobal: (name) => name in globalThis };
    return filesOfForm(way, { ...options, platform, entryId: entryFileName }, entryFileName);
  }
  return {
    [entryFileName]: { ...subject[entryFileName], text: bundle(entryFileName, options).code },
  };
};

const evaluate = async (subject: Subject, print: (line: string) => void): Promise<void> => {
  const context = createContext(constants.DONT_CONTEXTIFY);
  context.console = { log: print, warn: () => {} };
  const modules = new Map<string, Module>();

  const moduleFor = (specifier: string, importer?: { identifier: string }): Module => {
    const name = resolveIn(specifier, importer?.identifier ?? "");
    if (!modules.has(name)) {
      const module = new SourceTextModule(subject[name].text, {
        context,
        identifier: name,
        initializeImportMeta: (meta) => (meta.url = `file:///${name}`),
        importModuleDynamically: load,
      });
      modules.set(name, module);
    }
    return modules.get(name)!;
  };
  const load = async (specifier: string, importer?: Module): Promise<Module> => {
    const module = moduleFor(specifier, importer);
    if (module.status === "unlinked") await module.link(moduleFor);
    await module.evaluate();
    return module;
  };
  await load(entryFileName);
};

const typeOf = (thrown: unknown): string => {
  const { name, message } = Object(thrown);
  return typeof message === "string" && typeof name === "string" ? name : "Error";
};

const run = async (request: NodeRequest): Promise<NodeRun> => {
  const lines: string[] = [];
  try {
    await evaluate(filesToRun(request), (text) => lines.push(...text.split("\n")));
    await setImmediate();
    return { lines, errorType: undefined };
  } catch (error) {
    return { lines, errorType: typeOf(error) };
  }
};

// Generated programs handle their rejections, but one that is being shrunk may not.
process.on("unhandledRejection", () => {});
parentPort!.on("message", async (request: NodeRequest) => {
  parentPort!.postMessage(await run(request));
});

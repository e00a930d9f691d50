// Runs a generated program as Node itself does: as it is written, or bundled. Only programs from
// our own generator come here, so a bare context is enough.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { createContext, SourceTextModule, constants, type Module } from "node:vm";
import { parentPort } from "node:worker_threads";
import { bundle } from "../../compiler/emit/bundle/bundle.js";
import { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import { distributionFolder } from "../../sandbox/paths.js";
import { entryFileName, type Program } from "./grammar/program.js";
import { hostFor } from "./module-host.js";
import type { NodeRequest, NodeRun } from "./node-host.js";

const cache = new ModuleCache();
const runtimeTexts = new Map<string, string>();

const readRuntime = (path: string): string => {
  if (!runtimeTexts.has(path)) {
    runtimeTexts.set(path, readFileSync(join(distributionFolder, path), "utf8"));
  }
  return runtimeTexts.get(path)!;
};

const bundled = (program: Program): Program["files"] => {
  const options = { host: hostFor(program), readRuntime, pathOf: String, labelOf: String, cache };
  return { [entryFileName]: bundle(entryFileName, options).code };
};

const evaluate = async (files: Program["files"], print: (line: string) => void): Promise<void> => {
  const context = createContext(constants.DONT_CONTEXTIFY);
  context.console = { log: print, warn: () => {} };
  const modules = new Map<string, Module>();

  const moduleFor = (specifier: string): Module => {
    const name = specifier.replace("./", "");
    if (!modules.has(name)) {
      const module = new SourceTextModule(files[name], {
        context,
        identifier: name,
        initializeImportMeta: (meta) => (meta.url = `file:///${name}`),
        importModuleDynamically: load,
      });
      modules.set(name, module);
    }
    return modules.get(name)!;
  };
  const load = async (specifier: string): Promise<Module> => {
    const module = moduleFor(specifier);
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

const run = async ({ program, isBundled }: NodeRequest): Promise<NodeRun> => {
  const lines: string[] = [];
  // Like a process, the program prints nothing more once it has failed.
  let failure: NodeRun["failure"] = null;
  const print = (line: string): unknown => failure === null && lines.push(line);
  try {
    await evaluate(isBundled ? bundled(program) : program.files, print);
    await setImmediate();
  } catch (error) {
    failure = { type: typeOf(error), message: String(Object(error).message) };
  }
  return { lines, failure };
};

// Generated programs handle their rejections, but one that is being shrunk may not.
process.on("unhandledRejection", () => {});
parentPort!.on("message", async (request: NodeRequest) => {
  parentPort!.postMessage(await run(request));
});

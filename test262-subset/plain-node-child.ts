// Reads a `PlainJob` from standard input, and writes its `Ending` once nothing is left to run.

import { readFileSync, writeSync } from "node:fs";
import { dirname, resolve } from "node:path";
import * as vm from "node:vm";
import type { PlainJob } from "./plain-node.js";
import type { Negative } from "./suite.js";
import type { Ending } from "./verdict.js";

const job: PlainJob = JSON.parse(readFileSync(0, "utf8"));
const printed: string[] = [];
let error: Ending["error"] = null;
let phase: Negative["phase"] = "parse";

const context = vm.createContext(vm.constants.DONT_CONTEXTIFY);
context.console = { log: (line: string) => printed.push(line) };
const modules = new Map<string, vm.Module>();

const load = (file: string): vm.Module => {
  if (!modules.has(file)) {
    const text = readFileSync(file, "utf8");
    const source = file.endsWith(".json")
      ? `export default JSON.parse(${JSON.stringify(text)});`
      : text;
    const options = { context, identifier: file, importModuleDynamically: importerFrom(file) };
    modules.set(file, new vm.SourceTextModule(source, options));
  }
  return modules.get(file)!;
};

const link = async (module: vm.Module): Promise<void> => {
  if (module.status !== "unlinked") return;
  await module.link((specifier, { identifier }) => load(resolve(dirname(identifier), specifier)));
};

const importerFrom = (file: string) => async (specifier: string) => {
  const module = load(resolve(dirname(file), specifier));
  await link(module);
  await module.evaluate();
  return module;
};

const run = async (): Promise<void> => {
  for (const text of job.harness) vm.runInContext(text, context);
  if (job.isModule) {
    const module = load(job.file);
    phase = "resolution";
    await link(module);
    phase = "runtime";
    await module.evaluate();
  } else {
    const text = `"use strict";\n${readFileSync(job.file, "utf8")}`;
    const script = new vm.Script(text, { importModuleDynamically: importerFrom(job.file) });
    phase = "runtime";
    script.runInContext(context);
  }
};

process.on("unhandledRejection", () => {});
process.on("exit", () => writeSync(1, JSON.stringify({ error, printed } satisfies Ending)));
run().catch((thrown: Error | undefined) => {
  error = { type: `${thrown?.constructor?.name}`, message: `${thrown?.message}`, phase };
});

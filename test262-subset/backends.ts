// Runs a test as `goccia run --compat-all --unsafe-function-constructor` would.

import { pathToFileURL } from "node:url";
import type { SourceModule } from "../compiler/modules/host.js";
import { compatFeatures, type LanguageOptions } from "../compiler/options.js";
import { createFileHost } from "../project/modules/file-host.js";
import { ReadableFolders } from "../project/files/readable-folders.js";
import { defaultStackSize, type Mode, type ProgramError, type Runner } from "../sandbox/job.js";
import type { Suite, Test } from "./suite.js";
import { hostScript, type Ending, type Engine } from "./verdict.js";

const optionsFor = (sourceType: LanguageOptions["sourceType"]): LanguageOptions => ({
  sourceType,
  compat: compatFeatures,
  strictTypes: false,
});

const script = (fileName: string, text: string): SourceModule => ({
  kind: "source",
  fileName,
  url: "",
  text,
  options: optionsFor("script"),
});

/** To the suite, a syntax error in an imported module is an error of resolution. */
const errorOf = (
  { type, message, phase, fileName }: ProgramError,
  test: Test,
): Ending["error"] => ({
  type,
  message,
  phase: phase === "parse" && fileName !== test.path ? "resolution" : phase,
});

export const backendEngine = (
  mode: Mode,
  suite: Suite,
  runner: Runner,
  timeout: number,
): Engine => {
  const readable = new ReadableFolders([suite.folder]);
  const modules = createFileHost({ readable, optionsFor: () => optionsFor("module") });
  const limits = { timeout, maxMemory: 0, maxInstructions: 0, stackSize: defaultStackSize };

  return async (test) => {
    const isModule = test.flags.includes("module");
    // A script that imports its own file gets a module, which is another thing.
    const entryId = isModule ? test.file : `${test.file} as a script`;
    const harness = [["host.js", hostScript], ...suite.harnessOf(test)];
    const sources = Object.fromEntries(harness.map(([name, text]) => [name, script(name, text)]));
    const preload = Object.keys(sources);
    sources[entryId] = {
      ...script(test.path, test.text),
      url: pathToFileURL(test.file).href,
      options: optionsFor(isModule ? "module" : "script"),
    };

    const printed: string[] = [];
    const { error } = await runner.run({
      mode,
      entryId,
      sources,
      preload,
      modules,
      limits,
      compatGlobals: true,
      functionConstructor: true,
      unhandledRejections: "ignore",
      onConsole: ({ text }) => printed.push(text),
    });
    return { error: error && errorOf(error, test), printed };
  };
};

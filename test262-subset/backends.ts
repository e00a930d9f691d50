// Runs a test as `goccia run --compat-all --unsafe-function-constructor` would.

import { pathToFileURL } from "node:url";
import { CompileError } from "../compiler/diagnostics/compile-error.js";
import { ModuleCache } from "../compiler/emit/bundle/prepare.js";
import type { SourceModule } from "../compiler/modules/host.js";
import { compatFeatures, type LanguageOptions } from "../compiler/options.js";
import { createFileHost } from "../project/modules/file-host.js";
import { ReadableFolders } from "../project/files/readable-folders.js";
import {
  defaultStackSize,
  type Job,
  type Mode,
  type ProgramError,
  type Runner,
} from "../sandbox/job.js";
import { bundleForms, jobOfForm, type BundleForm } from "../toolchain/diff/bundle-forms.js";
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

/** A bundle is a module, to which a script's `const` and `let` are not handed on. */
const withGlobals = (text: string): string => {
  const names = [...text.matchAll(/^(?:const|let|class) ([\w$]+)/gm)].map(([, name]) => name);
  // One that only looks as if it were at the top is not defined there.
  return `${text}\n${names.map((name) => `try { globalThis.${name} = ${name}; } catch {}`).join("\n")}`;
};

const linkingCodes = ["unresolved-import", "missing-export", "ambiguous-export"];

/** A bundler refuses what a backend would fail to parse or to link. */
const refusalOf = (
  { message, diagnostics: [{ code, fileName }] }: CompileError,
  test: Test,
): Ending["error"] => ({
  type: "SyntaxError",
  message,
  phase: fileName === test.path && !linkingCodes.includes(code) ? "parse" : "resolution",
});

/** A cache saves parsing the runtime's helpers for each test, but it keeps the tests' trees too. */
const testsPerCache = 200;

/** By mode and text. Splitting leaves most bundles as they were, and those need not run again. */
const endings = new WeakMap<Test, Map<string, Ending>>();

const textOf = ({ text }: SourceModule): string => text;

export const isForm = (way: string): way is BundleForm => bundleForms.some((form) => form === way);

export const backendEngine = (
  way: Mode | BundleForm,
  suite: Suite,
  runner: Runner,
  timeout: number,
): Engine => {
  const readable = new ReadableFolders([suite.folder]);
  const modules = createFileHost({ readable, optionsFor: () => optionsFor("module") });
  const limits = { timeout, maxMemory: 0, maxInstructions: 0, stackSize: defaultStackSize };
  let cache = new ModuleCache();
  let testCount = 0;

  return async (test) => {
    if (++testCount % testsPerCache === 0) cache = new ModuleCache();
    const isModule = test.flags.includes("module");
    // A script that imports its own file gets a module, which is another thing.
    const entryId = isModule ? test.file : `${test.file} as a script`;
    const harness = [["host.js", hostScript], ...suite.harnessOf(test)];
    const sources = Object.fromEntries(
      harness.map(([name, text]) => [name, script(name, isForm(way) ? withGlobals(text) : text)]),
    );
    const preload = Object.keys(sources);
    sources[entryId] = {
      ...script(test.path, test.text),
      url: pathToFileURL(test.file).href,
      options: optionsFor(isModule ? "module" : "script"),
    };

    const printed: string[] = [];
    const job: Job = {
      mode: isForm(way) ? "js" : way,
      entryId,
      sources,
      preload,
      modules,
      limits,
      compatGlobals: true,
      functionConstructor: true,
      unhandledRejections: "ignore",
      onConsole: ({ text }) => printed.push(text),
    };
    try {
      const host = { ...modules, load: (id: string) => sources[id] ?? modules.load(id) };
      const source = { entryId, host, cache, functionConstructor: true };
      const prepared = isForm(way) ? jobOfForm(way, source, job) : job;
      const key = [prepared.mode, ...Object.values(prepared.sources!).map(textOf)].join("\0");
      const known = endings.get(test) ?? new Map<string, Ending>();
      if (!known.has(key)) {
        const { error } = await runner.run(prepared);
        endings.set(test, known.set(key, { error: error && errorOf(error, test), printed }));
      }
      return known.get(key)!;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { error: refusalOf(error, test), printed };
    }
  };
};

// Runs programs that a spec holds as text, on one runner that all specs share.

import { posix } from "node:path";
import { compatFeatures, defaultLanguageOptions } from "../../dist/compiler/options.js";
import { modes } from "../../dist/sandbox/job.js";
import { linesOf } from "../../dist/sandbox/results.js";
import { createRunner } from "../../dist/sandbox/host/runner.js";

export { modes };

/** Idle, it does not keep mocha alive. */
export const runner = createRunner({ size: 2 });

const defaultLimits = { timeout: 30_000, maxMemory: 0, maxInstructions: 0, stackSize: 3500 };

const hostOver = (files, entryId, options) => ({
  resolve({ specifier }, importerId) {
    const id = posix.join(posix.dirname(importerId), specifier);
    if (Object.hasOwn(files, id)) return { kind: "module", id };
    const message = `Cannot find module '${specifier}'`;
    return { kind: "failure", reason: "not-found", message, suggestion: null };
  },
  load: (id) => ({
    kind: "source",
    fileName: id,
    url: `file:///${id}`,
    text: files[id],
    options: id === entryId ? options : { ...options, sourceType: "module" },
  }),
});

/**
 * `program` is the text of `fileName`, or texts by file name with the entry first. `compat` is
 * a list of features, or "all"; `language` has further language options. Whatever else `options` has goes into the job.
 */
export const jobFor = (program, options = {}) => {
  const {
    fileName = "main.js",
    compat = [],
    sourceType = "module",
    strictTypes = false,
    language: more,
    limits,
    ...rest
  } = options;
  const files = typeof program === "string" ? { [fileName]: program } : program;
  const [entryId] = Object.keys(files);
  const features = compat === "all" ? compatFeatures : compat;
  const language = {
    ...defaultLanguageOptions,
    compat: features,
    sourceType,
    strictTypes,
    ...more,
  };
  return {
    mode: "bytecode",
    entryId,
    modules: hostOver(files, entryId, language),
    limits: { ...defaultLimits, ...limits },
    compatGlobals: features.includes("globals"),
    ...rest,
  };
};

/** Gives the outcome, with `output` (all lines), `stdout` and `stderr`. */
export const runProgram = async (program, options = {}) => {
  const entries = [];
  const onConsole = (entry) => entries.push(entry);
  const outcome = await runner.run({ ...jobFor(program, options), onConsole });
  const textOf = (stream) =>
    entries.map((entry) => (entry.stream === stream ? `${entry.text}\n` : "")).join("");
  return {
    ...outcome,
    output: linesOf(entries),
    stdout: textOf("stdout"),
    stderr: textOf("stderr"),
  };
};

/** The lines that a program prints. Throws if it fails. */
export const outputOf = async (program, options) => {
  const { error, output } = await runProgram(program, options);
  if (error === null) return output;
  const place = `${error.fileName}:${error.line}:${error.column}`;
  throw new Error(`${error.type}: ${error.message} (${place})\n${error.internalStack ?? ""}`);
};

/** Declares one test for each backend. */
export const itOnEachBackend = (title, test) => {
  for (const mode of modes) it(`${title} (${mode})`, () => test(mode));
};

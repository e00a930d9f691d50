// Gives each way in which a program fails the one shape that its readers know.

import { nestedTooDeeply } from "../../compiler/diagnostics/catalogue/syntax.js";
import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { ModuleLoadError, ResolutionError } from "../../compiler/modules/graph.js";
import type { ProgramError, UnawaitedCall } from "../job.js";
import { sandboxFailure, unplacedError } from "../limits.js";
import type { ThrownDescription } from "../../runtime/realm/bridge.js";
import { adviceToAwait, undefinedNameIn } from "../results.js";
import type { Gateway } from "./gateway.js";
import { lazy } from "./lazy.js";
import type { Program } from "./program.js";

/** Why a module, or one that it imports, cannot be run. */
export const describeLoadFailure = (thrown: unknown): ProgramError => {
  if (thrown instanceof CompileError) {
    const { message, fileName, line, column, suggestion, diagnostics } = thrown;
    return {
      type: "SyntaxError",
      message,
      fileName,
      line,
      column,
      suggestion,
      stack: `SyntaxError: ${message}\n    at <anonymous> (${fileName}:${line}:${column})`,
      phase: thrown instanceof ResolutionError ? "resolution" : "parse",
      sourceText: thrown.file.text,
      diagnostics,
    };
  }
  if (thrown instanceof ModuleLoadError) {
    return { ...unplacedError("Error", thrown.message, thrown.suggestion), phase: "resolution" };
  }
  if (thrown instanceof RangeError && thrown.message.includes("call stack")) {
    const { message, suggestion } = nestedTooDeeply({ start: 0, end: 0 });
    return { ...unplacedError("SyntaxError", message, suggestion), phase: "parse" };
  }
  return internalFailure(thrown);
};

/** `thrown` is the child's own. */
export const internalFailure = (thrown: unknown): ProgramError => ({
  ...sandboxFailure(`Internal error: ${thrown instanceof Error ? thrown.message : String(thrown)}`),
  suggestion: "This is a fault in goccia",
  internalStack: thrown instanceof Error ? thrown.stack : undefined,
});

/** Where a file has been entered more than once, as a session's is, its last text counts. */
export const unawaitedCallsAt = (
  program: Program,
  fileName: string | null,
  line: number | null,
): UnawaitedCall[] => {
  const module = program.modulesNamed(fileName).at(-1);
  return module === undefined ? [] : lazy.missingAwait().unawaitedCallsIn(module, line ?? 0);
};

const awaitAdviceFor = (
  { message, fileName, line }: ThrownDescription,
  program: Program,
): string | null => {
  if (message.endsWith(" is a Promise, which cannot be copied")) {
    return "Write 'await' before the call that gives it, or 'await Promise.all(...)' for several";
  }
  const call = unawaitedCallsAt(program, fileName, line).find(({ isAsync }) => isAsync);
  return call === undefined ? null : adviceToAwait(call);
};

const suggestionFor = (thrown: ThrownDescription, program: Program): string | null => {
  const name = undefinedNameIn(thrown);
  if (name === undefined)
    return thrown.type === "TypeError" ? awaitAdviceFor(thrown, program) : null;
  return lazy.undefinedName().suggestionForName(name, program.modulesNamed(thrown.fileName));
};

/**
 * `failedImport` is the last reason for which an `import()` was rejected. If that is what
 * went uncaught, it knows better than the realm where the fault is and what to do about it.
 */
export const describeUncaught = (
  thrown: ThrownDescription,
  { failedImport, modules, program }: Gateway,
): ProgramError => {
  const cause = failedImport?.message === thrown.message ? failedImport : null;
  if (cause?.line) return { ...cause, phase: "runtime" };
  const source = thrown.fileName === null ? null : modules.sourceNamed(thrown.fileName);
  const isInPackage = cause === null && source?.packageName !== undefined;
  return {
    ...thrown,
    suggestion: cause?.suggestion ?? suggestionFor(thrown, program),
    ...(isInPackage && lazy.packageErrors().needOfPackage(thrown, source)),
    phase: "runtime",
    sourceText: source?.text ?? null,
  };
};

export const stuckAwait = (): ProgramError =>
  unplacedError(
    "Error",
    "A top-level 'await' can never settle: nothing is left that could resolve its promise",
    "Make sure that every promise that is awaited is resolved or rejected",
  );

import type { Rule } from "../analysis/rule.js";
import { examine } from "../check.js";
import { locate, type Diagnostic, type LocatedDiagnostic } from "../diagnostics/diagnostic.js";
import { SourceFile } from "../diagnostics/source-file.js";
import { benchGlobalNames, testGlobalNames } from "../globals.js";
import {
  compatFeatures,
  defaultLanguageOptions,
  optionalLanguageOf,
  type LanguageOptions,
} from "../options.js";
import { applyDisableComments } from "./disable-comments.js";
import { noConstantAssignment } from "./rules/constant-assignment.js";
import { noFunctionConstructor } from "./rules/function-constructor.js";
import { noUndeclaredGlobal } from "./rules/undeclared-global.js";

const testOrBenchmark = /\.(?:test|spec|bench)\.[^/\\]+$|(?:^|[/\\])(?:tests|benchmarks)[/\\]/;

/** What a file can count on besides the language. */
export interface Environment {
  /** Its path from the top of its project, which tells tests and benchmarks from other files. */
  readonly path: string;
  /** The globals that its host supplies. */
  readonly globals: readonly string[];
  readonly functionConstructor: boolean;
}

/** The rules for one file, beyond what the front end rejects by itself. */
export const rulesFor = ({ path, globals, functionConstructor }: Environment): Rule[] => [
  noUndeclaredGlobal(
    testOrBenchmark.test(path) ? [...globals, ...testGlobalNames, ...benchGlobalNames] : globals,
  ),
  noConstantAssignment,
  ...(functionConstructor ? [] : [noFunctionConstructor]),
];

export const locateInOrder = (
  diagnostics: readonly Diagnostic[],
  file: SourceFile,
): LocatedDiagnostic[] =>
  diagnostics
    .toSorted((left, right) => left.start - right.start)
    .map((diagnostic) => locate(diagnostic, file));

export interface LintOptions extends Partial<LanguageOptions> {
  /** Picks the dialect, and tells tests and benchmarks from other files. */
  readonly fileName?: string;
  /** The globals that the host supplies. */
  readonly globals?: readonly string[];
  readonly unsafeFunctionConstructor?: boolean;
}

/** Every violation in one module, in source order. Its imports are not followed. */
export const lint = (source: string, options: LintOptions = {}): LocatedDiagnostic[] => {
  if (typeof source !== "string") throw new TypeError("The source must be a string");
  const {
    fileName = "<input>",
    globals = [],
    unsafeFunctionConstructor: functionConstructor = false,
    sourceType = defaultLanguageOptions.sourceType,
    compat = defaultLanguageOptions.compat,
    strictTypes = defaultLanguageOptions.strictTypes,
  } = options;
  const unknown = compat.find((feature) => !compatFeatures.includes(feature));
  if (unknown !== undefined)
    throw new TypeError(`'compat' takes ${compatFeatures.join(", ")}; not '${unknown}'`);
  const file = new SourceFile(fileName, source);
  const rules = rulesFor({ path: fileName, globals, functionConstructor });
  const language = { sourceType, compat, strictTypes, ...optionalLanguageOf(options) };
  const { module, diagnostics } = examine(file, language, rules);
  return locateInOrder(applyDisableComments(module, diagnostics), file);
};

import { examine } from "../check.js";
import { locate, type Diagnostic, type LocatedDiagnostic } from "../diagnostics/diagnostic.js";
import { SourceFile } from "../diagnostics/source-file.js";
import { benchGlobalNames, testGlobalNames } from "../globals.js";
import type { CheckedModule } from "../module.js";
import { defaultLanguageOptions, type LanguageOptions } from "../options.js";
import type { NodeType } from "../syntax/ast.js";
import { walk } from "../syntax/traverse.js";
import { noConstantAssignment } from "./rules/constant-assignment.js";
import { noFunctionConstructor } from "./rules/function-constructor.js";
import type { Environment, Rule, Watch } from "./rules/rule.js";
import { noExcludedGlobalMember, noUndeclaredGlobal } from "./rules/undeclared-global.js";

/** What the front end does not reject by itself. */
const rules: readonly Rule[] = [
  noUndeclaredGlobal,
  noExcludedGlobalMember,
  noFunctionConstructor,
  noConstantAssignment,
];

const testOrBenchmark = /\.(?:test|spec|bench)\.[^/\\]+$|(?:^|[/\\])(?:tests|benchmarks)[/\\]/;

/** The names that `goccia test` and `goccia bench` supply, for a file that is theirs. */
export const toolGlobalsFor = (path: string): readonly string[] =>
  testOrBenchmark.test(path) ? [...testGlobalNames, ...benchGlobalNames] : [];

export const applyRules = (
  module: CheckedModule,
  environment: Environment,
  more: readonly Rule[] = [],
): Diagnostic[] => {
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const watches = [...rules, ...more].flatMap(
    (rule) => rule({ ...environment, module, report }) ?? [],
  );
  const byType = new Map<NodeType, Watch[]>();
  for (const watch of watches) {
    for (const type of watch.types) byType.set(type, [...(byType.get(type) ?? []), watch]);
  }
  walk(module.program, (node) => {
    const interested = byType.get(node.type);
    if (interested !== undefined) for (const watch of interested) watch.visit(node);
  });
  for (const watch of watches) watch.finish?.();
  return diagnostics;
};

/** In source order. The front end and a rule may see the same fault, which is given once. */
export const locateAll = (
  diagnostics: readonly Diagnostic[],
  file: SourceFile,
): LocatedDiagnostic[] =>
  diagnostics
    .toSorted((left, right) => left.start - right.start)
    .filter(
      ({ start, code }, index, sorted) =>
        index === 0 || sorted[index - 1].start !== start || sorted[index - 1].code !== code,
    )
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
  if (typeof source !== "string") throw new TypeError("lint takes the source text as a string");
  const {
    fileName = "<input>",
    globals = [],
    unsafeFunctionConstructor: functionConstructor = false,
    sourceType = defaultLanguageOptions.sourceType,
    compat = defaultLanguageOptions.compat,
    strictTypes = defaultLanguageOptions.strictTypes,
  } = options;
  const file = new SourceFile(fileName, source);
  const { module, diagnostics } = examine(file, { sourceType, compat, strictTypes });
  const environment = { globals: [...globals, ...toolGlobalsFor(fileName)], functionConstructor };
  return locateAll(
    [...diagnostics, ...(module === null ? [] : applyRules(module, environment))],
    file,
  );
};

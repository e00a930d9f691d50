// `goccia/toolchain`: what `goccia build` and `goccia lint` do, as data.

import { CompileError } from "../compiler/diagnostics/compile-error.js";
import type { LocatedDiagnostic } from "../compiler/diagnostics/diagnostic.js";
import type { Warning } from "../compiler/emit/bundle/warnings.js";
import type { OutputFile } from "./build/product.js";
import { openProject } from "./open-project.js";
import type { BuildOptions, LintOptions } from "./options.js";

export type { BuildOptions, LintOptions };

export interface Output {
  /** Where the command would write it, or `<stdout>`. */
  readonly path: string;
  /** Empty for a .gbc file, which has `bytes` instead. */
  readonly text: string;
  readonly bytes?: Uint8Array;
}

export interface BuildDiagnostic extends LocatedDiagnostic {
  readonly severity: "error" | "warning";
}

export interface BuildResult {
  /** None if a diagnostic is an error. */
  readonly outputs: Output[];
  readonly diagnostics: BuildDiagnostic[];
}

export interface LintResult {
  /** As `--format=json` prints them. */
  readonly diagnostics: (LocatedDiagnostic & { readonly severity?: "warning" })[];
}

const outputOf = ({ path, content }: OutputFile): Output => ({
  path: path ?? "<stdout>",
  ...(typeof content === "string" ? { text: content } : { text: "", bytes: content }),
});

/** What is wrong at no place in a source, such as a missing entry, is thrown. */
const errorsOf = (failure: unknown): BuildDiagnostic[] => {
  if (!(failure instanceof CompileError)) throw failure;
  return failure.diagnostics.map((diagnostic) => ({ ...diagnostic, severity: "error" }));
};

const warningOf = (warning: Warning): BuildDiagnostic => {
  const { sourceText: _, ...located } = warning;
  return { ...located, severity: "warning" };
};

/** Bundles each entry. Writes nothing. */
export const build = async (options: BuildOptions): Promise<BuildResult> => {
  const { project, operands } = openProject("build", "entries", options);
  if (operands.length === 0) throw new TypeError("The option 'entries' names no file");
  const { buildProject } = await import("./build/build.js");
  const { products, failures } = await buildProject(project, operands);
  const warnings = products.flatMap((product) => product.warnings).map(warningOf);
  return {
    outputs: products.flatMap(({ files }) => files.map(outputOf)),
    diagnostics: [...failures.flatMap(errorsOf), ...warnings],
  };
};

/** Checks the files. Writes only what `fix` repairs. */
export const lint = async (options: LintOptions = {}): Promise<LintResult> => {
  const { project, operands } = openProject("lint", "files", options, ["."]);
  if (operands.length === 0) return { diagnostics: [] };
  const { lintProject } = await import("./lint/lint.js");
  const { reports, repairs } = await lintProject(project, operands);
  if (repairs !== null && repairs.failures.length > 0) throw repairs.failures[0];
  return { diagnostics: reports.flatMap(({ violations }) => violations) };
};

// All that `goccia check` does, short of reporting.

import { dirname, join, resolve } from "node:path";
import { locate, type Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { withForwardSlashes } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import type { FileReport } from "../../toolchain/lint/linter.js";
import type { Compiler, StartCompiler, TypeDiagnostic } from "./compiler.js";
import {
  checkingOptions,
  defaultCompilerOptions,
  globalsFileFor,
} from "../../toolchain/typescript/defaults.js";
import { inSource } from "./diagnostics.js";
import { planTargets, referencesOf, type Target } from "./plan.js";
import { ProjectedFiles } from "../../toolchain/typescript/projected-files.js";

/** A referenced project is read from its sources, since nothing has been built. */
const fileOutsideProject = [6059, 6307];

const configFor = ({ config, files }: Target, project: Project): object => {
  if (config !== null)
    return {
      extends: config,
      compilerOptions: checkingOptions,
      ...(files && { files, include: [] }),
    };
  const globals = new Set(files!.map((path) => globalsFileFor(project.settingsFor(path))));
  return {
    compilerOptions: { ...defaultCompilerOptions, types: [] },
    files: [...files!, ...globals],
  };
};

/** A fault of the options is put down to the config that the user wrote. */
const checkTarget = (
  target: Target,
  name: string,
  { project, files, compiler }: { project: Project; files: ProjectedFiles; compiler: Compiler },
): (TypeDiagnostic & { path: string })[] => {
  const owner = target.config ?? target.files![0];
  const config = withForwardSlashes(join(target.config ? dirname(owner) : process.cwd(), name));
  files.addVirtual(config, JSON.stringify(configFor(target, project)));
  const hasReferences = target.config !== null && referencesOf(target.config).length > 0;
  return compiler
    .check(config)
    .filter(({ code }) => !(hasReferences && fileOutsideProject.includes(code)))
    .map(({ path = config, ...found }) => {
      const message = found.message.replaceAll(config, owner);
      return path === config
        ? { ...found, message, path: withForwardSlashes(owner), start: 0, end: 0 }
        : { ...found, message, path };
    });
};

const reportOn = (
  path: string,
  found: readonly TypeDiagnostic[],
  files: ProjectedFiles,
): FileReport => {
  const projection = files.projections.get(path);
  // After a syntax error, TypeScript has only seen a guess.
  const diagnostics: Diagnostic[] = projection?.failure
    ? [projection.failure]
    : found.flatMap((diagnostic) => inSource(diagnostic, projection) ?? []);
  const distinct = new Map(diagnostics.map((one) => [`${one.start} ${one.message}`, one]));
  const file = files.sourceOf(path, distinct.size > 0);
  const inOrder = [...distinct.values()].sort((left, right) => left.start - right.start);
  return { file, violations: inOrder.map((diagnostic) => locate(diagnostic, file)) };
};

export interface Checked {
  readonly reports: readonly FileReport[];
  /** The files on which the result depends, apart from those of packages. */
  readonly paths: readonly string[];
}

export const checkProject = async (
  project: Project,
  operands: readonly string[],
  start: StartCompiler,
): Promise<Checked> => {
  const files = new ProjectedFiles();
  const compiler = start(files);
  const found = new Map<string, TypeDiagnostic[]>();
  try {
    for (const [index, target] of (await planTargets(operands, compiler)).entries()) {
      const name = `tsconfig.goccia-${index}.json`;
      for (const diagnostic of checkTarget(target, name, { project, files, compiler })) {
        if (!found.has(diagnostic.path)) found.set(diagnostic.path, []);
        found.get(diagnostic.path)!.push(diagnostic);
      }
    }
  } finally {
    compiler.close();
  }
  const shown = new Set(
    [...files.sources, ...found.keys()].filter((path) => !files.isVirtual(path)),
  );
  return {
    reports: [...shown].sort().map((path) => reportOn(path, found.get(path) ?? [], files)),
    paths: [...files.paths].map((path) => resolve(path)),
  };
};

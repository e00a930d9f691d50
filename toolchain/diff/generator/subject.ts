// What is handed to each way of running: one program, or many behind a driver.

import { posix } from "node:path";
import type { ModuleHost, SourceModule } from "../../../compiler/modules/host.js";
import { defaultLanguageOptions, type LanguageOptions } from "../../../compiler/options.js";
import { entryFileName, type Program } from "./grammar/program.js";
import { supportFileName, supportText } from "./grammar/support.js";

/** Modules by path, which is also their id. The entry is `entryFileName`. */
export type Subject = Readonly<Record<string, SourceModule>>;

const indexFileName = "all.js";

const source = (fileName: string, text: string, options: LanguageOptions): SourceModule => ({
  kind: "source",
  fileName,
  url: `file:///${fileName}`,
  text,
  options,
});

const subjectOf = (modules: readonly SourceModule[]): Subject => {
  const support = source(supportFileName, supportText, defaultLanguageOptions);
  return Object.fromEntries([...modules, support].map((module) => [module.fileName, module]));
};

const modulesOf = ({ files, options }: Program, folder: string): SourceModule[] =>
  Object.entries(files).map(([name, text]) => source(folder + name, text, options));

export const alone = (program: Program): Subject => subjectOf(modulesOf(program, ""));

/** Printed by the driver before each program, and after one that ran to its end. */
export const startMark = "program";
export const endMark = "ran to its end";

/**
 * A fresh realm starts with none of an engine's code optimised, which costs several times as much
 * as the program itself. So most programs run in turn, in one realm.
 */
export const together = (programs: readonly Program[]): Subject => {
  const driver = [
    `import { runInTurn } from "./${supportFileName}";`,
    ...programs.map(({ seed }) => {
      const load = `() => import("./${seed}/${entryFileName}")`;
      return `await runInTurn("${startMark} ${seed}", ${load}, "${endMark}");`;
    }),
  ];
  const imports = ["", ...programs.map(({ seed }) => `${seed}/`)].map(
    (folder) => `import "./${folder}${entryFileName}";`,
  );
  return subjectOf([
    source(indexFileName, imports.join("\n"), defaultLanguageOptions),
    source(entryFileName, driver.join("\n"), defaultLanguageOptions),
    ...programs.flatMap((program) => modulesOf(program, `${program.seed}/`)),
  ]);
};

/** A .gbc file holds bytecode only for static imports, so this module has one of everything. */
export const rootOf = (subject: Subject): string =>
  indexFileName in subject ? indexFileName : entryFileName;

export const resolveIn = (specifier: string, importerId: string): string =>
  specifier.endsWith(supportFileName)
    ? supportFileName
    : posix.join(posix.dirname(importerId), specifier);

export const hostFor = (subject: Subject): ModuleHost => ({
  resolve: ({ specifier }, importerId) => {
    const id = resolveIn(specifier, importerId);
    if (Object.hasOwn(subject, id)) return { kind: "module", id };
    const message = `Cannot find module '${specifier}'`;
    return { kind: "failure", reason: "not-found", message, suggestion: null };
  },
  load: (id) => subject[id],
});

// The repairs of one text, which need not be saved.

import type { LocatedDiagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { nothingConstructed } from "../../compiler/lint/facts/constructors.js";
import type { Surroundings } from "../../compiler/lint/facts/facts.js";
import { fix, fixOne, type FixOptions } from "../../compiler/lint/fix.js";
import type { Replacement } from "../../compiler/lint/fixes/editor.js";
import { levelsFor } from "../../project/config/rule-levels.js";
import type { Entry } from "../../project/entry.js";
import type { Linter } from "./linter.js";
import { surroundingsOf } from "./surroundings.js";

type Options = Pick<FixOptions, "unsafe">;

const surroundingsAlone = (entry: Entry, linter: Linter): Surroundings =>
  surroundingsOf([entry], linter).get(entry) ?? { inCycle: true, constructed: nothingConstructed };

/** The text with every reported violation repaired that can be. */
export const fixText = (
  entry: Entry,
  linter: Linter,
  options: Options = {},
  surroundings: Surroundings = surroundingsAlone(entry, linter),
): string => {
  const { id, source, settings } = entry;
  const ignored = [...levelsFor(settings.layers, id)]
    .filter(([, level]) => level === "off")
    .map(([code]) => code);
  const file = new SourceFile(source.fileName, source.text);
  return fix(file, source.options, surroundings, { ...options, ignored });
};

/** The edit that repairs one violation, or null if there is none. */
export const quickFix = (
  entry: Entry,
  linter: Linter,
  { code, line, column }: Pick<LocatedDiagnostic, "code" | "line" | "column">,
  options: Options = {},
): Replacement | null => {
  const { source } = entry;
  const file = new SourceFile(source.fileName, source.text);
  const start = file.lineStarts[line - 1] + column - 1;
  return fixOne(file, source.options, surroundingsAlone(entry, linter), { code, start }, options);
};

// What the files that are linted together mean for each other's repairs.

import { examine } from "../../compiler/check.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { nothingConstructed, type Constructed } from "../../compiler/lint/facts/constructors.js";
import { Facts, type Surroundings } from "../../compiler/lint/facts/facts.js";
import { opaqueId } from "../../compiler/lint/rules/imports.js";
import type { Entry } from "../../project/entry.js";
import type { Linter } from "./linter.js";

/** All that a module imports, directly or not. It holds the module itself only in a cycle. */
const reachedFrom = (entry: Entry, linter: Linter): Set<string> => {
  const imports = linter.importsOf(entry);
  const reached = new Set(imports.importsOf(entry.id));
  // The set grows while it is read.
  for (const id of reached) for (const next of imports.importsOf(id)) reached.add(next);
  reached.delete(opaqueId);
  return reached;
};

const lazilyImportedBy = (entry: Entry, linter: Linter): string[] => {
  const { fileName, text, options } = entry.source;
  if (!/\bimport\s*\(/.test(text)) return [];
  const imports = linter.importsOf(entry);
  const ids: string[] = [];
  examine(new SourceFile(fileName, text), options, [
    { ImportExpression: (node) => void ids.push(...imports.targetsOf(node, entry.id)) },
  ]);
  return ids;
};

/** `require` is not followed, so all the files that use CommonJS count as one program. */
const commonJs = "\0CommonJS";

/** Splits the files into programs: those that imports connect. */
const programsOf = (entries: readonly Entry[], linkedTo: (entry: Entry) => string[]): Entry[][] => {
  const leaders = new Map<string, string>();
  const leaderOf = (id: string): string => {
    let leader = id;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader))
      leader = next;
    if (leader !== id) leaders.set(id, leader);
    return leader;
  };
  for (const entry of entries) {
    const usesCommonJs = /\brequire\(|\bexports\b/.test(entry.source.text);
    for (const other of [...linkedTo(entry), ...(usesCommonJs ? [commonJs] : [])]) {
      if (leaderOf(other) !== leaderOf(entry.id)) leaders.set(leaderOf(entry.id), leaderOf(other));
    }
  }
  const programs = new Map<string, Entry[]>();
  for (const entry of entries)
    programs.set(leaderOf(entry.id), [...(programs.get(leaderOf(entry.id)) ?? []), entry]);
  return [...programs.values()];
};

const constructedIn = ({ source }: Entry, elsewhere: Constructed): Constructed => {
  const { module } = examine(new SourceFile(source.fileName, source.text), source.options);
  try {
    if (module !== null)
      return new Facts(module, { inCycle: false, constructed: elsewhere }).constructors;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  // It does not parse, or is too deep to analyse.
  return { names: elsewhere.names, hasOldSubclasses: true };
};

/** A constructor can pass through several files, so they are asked until none has anything to add. */
const constructedByProgram = (entries: readonly Entry[]): Constructed => {
  let known = nothingConstructed;
  if (entries.length === 1) return known;
  for (let asked = 0, agreeing = 0; agreeing < entries.length; asked++) {
    const { names, hasOldSubclasses } = constructedIn(entries[asked % entries.length], known);
    agreeing =
      names.size === known.names.size && hasOldSubclasses === known.hasOldSubclasses
        ? agreeing + 1
        : 1;
    known = { names, hasOldSubclasses };
  }
  return known;
};

export const surroundingsOf = (
  entries: readonly Entry[],
  linter: Linter,
): Map<Entry, Surroundings> => {
  const reached = new Map(entries.map((entry) => [entry, reachedFrom(entry, linter)]));
  const linkedTo = (entry: Entry): string[] => [
    ...(reached.get(entry) ?? []),
    ...lazilyImportedBy(entry, linter),
  ];
  return new Map(
    programsOf(entries, linkedTo).flatMap((program) => {
      const constructed = constructedByProgram(program);
      return program.map(
        (entry) =>
          [entry, { constructed, inCycle: reached.get(entry)?.has(entry.id) === true }] as const,
      );
    }),
  );
};

// What the files that are linted together mean for each other's repairs.

import { examine } from "../../compiler/check.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import {
  nothingConstructed,
  type Constructed,
  type Place,
} from "../../compiler/lint/facts/constructors.js";
import { Facts, type Surroundings } from "../../compiler/lint/facts/facts.js";
import { addTo } from "../../compiler/lint/facts/tree.js";
import type { Entry } from "../../project/entry.js";
import { lazilyImportedBy, reachFinder, targetsOf, type Reach } from "./import-graph.js";
import type { Linter } from "./linter.js";

interface Member extends Reach {
  readonly entry: Entry;
  readonly place: Place;
}

/** `require` is not followed, so all the files that use CommonJS count as one program. */
const commonJs = "\0CommonJS";

/** Splits the files into programs: those that imports connect. */
const programsOf = (
  members: readonly Member[],
  linkedTo: (member: Member) => string[],
): Member[][] => {
  const leaders = new Map<string, string>();
  const leaderOf = (id: string): string => {
    let leader = id;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader))
      leader = next;
    if (leader !== id) leaders.set(id, leader);
    return leader;
  };
  for (const member of members) {
    const { entry } = member;
    const usesCommonJs = /\brequire\(|\bexports\b/.test(entry.source.text);
    for (const other of [...linkedTo(member), ...(usesCommonJs ? [commonJs] : [])]) {
      if (leaderOf(other) !== leaderOf(entry.id)) leaders.set(leaderOf(entry.id), leaderOf(other));
    }
  }
  const programs = new Map<string, Member[]>();
  for (const member of members) addTo(programs, leaderOf(member.entry.id), member);
  return [...programs.values()];
};

const constructedIn = (
  { entry: { source }, place }: Member,
  elsewhere: Constructed,
): Constructed => {
  const { module } = examine(new SourceFile(source.fileName, source.text), source.options);
  try {
    if (module !== null)
      return new Facts(module, { inCycle: false, constructed: elsewhere, place }).constructors;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  // It does not parse, or is too deep to analyse.
  return { names: elsewhere.names, hasOldSubclasses: true };
};

/** A constructor can pass through several files, so they are asked until none has anything to add. */
const constructedByProgram = (members: readonly Member[]): Constructed => {
  let known = nothingConstructed;
  if (members.length === 1) return known;
  for (let asked = 0, agreeing = 0; agreeing < members.length; asked++) {
    const { names, hasOldSubclasses } = constructedIn(members[asked % members.length], known);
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
  const reachOf = reachFinder();
  const members = entries.map((entry): Member => {
    const imports = linter.importsOf(entry);
    const place = { id: entry.id, targets: targetsOf(entry.id, imports) ?? new Map() };
    return { entry, place, ...reachOf(entry, imports) };
  });
  // An import that cannot be followed may name any of the files, and may close a cycle.
  const programs = members.some(({ isOpen }) => isOpen)
    ? [members]
    : programsOf(members, ({ entry, ids }) => [
        ...ids,
        ...lazilyImportedBy(entry, linter.importsOf(entry)),
      ]);
  return new Map(
    programs.flatMap((program) => {
      const constructed = constructedByProgram(program);
      return program.map(
        ({ entry, place, ids, isOpen }) =>
          [entry, { constructed, place, inCycle: isOpen || ids.has(entry.id) }] as const,
      );
    }),
  );
};

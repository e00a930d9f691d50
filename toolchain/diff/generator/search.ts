// Finds, among a batch of programs, those on which some way of running differs.

import type { Difference, Observation } from "../compare.js";
import type { Comparer, Way } from "./comparer.js";
import type { Program } from "./grammar/program.js";
import { shrink } from "./shrink.js";
import { alone, endMark, startMark, together, type Subject } from "./subject.js";

export interface Finding {
  readonly way: Way;
  readonly difference: Difference;
  /** One program, unless the difference shows only when several share a realm. */
  readonly programs: readonly Program[];
  readonly isAlone: boolean;
}

export interface BatchResult {
  readonly ranToEnd: number;
  /** For each way, the first program that differs. */
  readonly findings: readonly Finding[];
}

/** A driver hides how an entry ends and how a bundle hoists it, so this many also run alone. */
const alonePerBatch = 5;

export const subjectOf = ({ programs, isAlone }: Pick<Finding, "programs" | "isAlone">): Subject =>
  isAlone ? alone(programs[0]) : together(programs);

const suits = (way: Way, { isPlain }: Program): boolean => way !== "node" || isPlain;

/** What the reference would have printed for just these programs of its batch. */
const partOf = (reference: Observation, programs: readonly Program[]): Observation => {
  const marks = new Set(programs.map(({ seed }) => `${startMark} ${seed}`));
  let isWanted = true;
  const lines = reference.lines.filter((line) => {
    if (line.startsWith(startMark)) isWanted = marks.has(line);
    return isWanted;
  });
  return { ...reference, lines };
};

const attempt = async (
  comparer: Comparer,
  trial: Omit<Finding, "difference">,
  known?: Observation,
): Promise<Finding | null> => {
  const subject = subjectOf(trial);
  const reference = known ?? (await comparer.reference(subject));
  const difference = await comparer.difference(subject, reference, trial.way);
  return difference && { ...trial, difference };
};

const narrowed = async (comparer: Comparer, finding: Finding): Promise<Finding> => {
  const { programs } = finding;
  if (programs.length === 1)
    return (await attempt(comparer, { ...finding, isAlone: true })) ?? finding;
  const middle = programs.length >> 1;
  for (const half of [programs.slice(0, middle), programs.slice(middle)]) {
    const smaller = await attempt(comparer, { ...finding, programs: half });
    if (smaller !== null) return narrowed(comparer, smaller);
  }
  return finding;
};

/** Keeps a difference from turning into one of another kind as it is shrunk. */
const kindOf = ({ subject, texts }: Difference): string =>
  [subject.replace(/\d+/, ""), ...texts.map((text) => /^\(\w+/.exec(text))].join();

export const shrunk = async (comparer: Comparer, found: Finding): Promise<Finding> => {
  if (found.programs.length > 1) return found;
  let latest = found;
  const program = await shrink(found.programs[0], async (candidate) => {
    const next = await attempt(comparer, { ...found, programs: [candidate] });
    if (next === null || kindOf(next.difference) !== kindOf(found.difference)) return false;
    latest = next;
    return true;
  });
  return { ...latest, programs: [program] };
};

export const searchBatch = async (
  comparer: Comparer,
  batch: readonly Program[],
): Promise<BatchResult> => {
  const findings = new Map<Way, Finding>();
  const compare = async (all: readonly Program[], isAlone: boolean): Promise<Observation> => {
    const reference = await comparer.reference(subjectOf({ programs: all, isAlone }));
    for (const way of comparer.ways) {
      const programs = all.filter((program) => suits(way, program));
      if (programs.length === 0 || findings.has(way)) continue;
      const found = await attempt(
        comparer,
        { way, programs, isAlone },
        partOf(reference, programs),
      );
      if (found !== null) findings.set(way, isAlone ? found : await narrowed(comparer, found));
    }
    return reference;
  };

  for (const program of batch.slice(0, alonePerBatch)) await compare([program], true);
  const { lines, error } = await compare(batch, false);
  // The driver catches whatever a program throws, so this is a fault that all ways may share.
  if (error !== null && findings.size === 0) {
    throw new Error(
      `The programs from seed ${batch[0].seed} on ended in ${error.type}: ${error.message}`,
    );
  }

  // A fault in the reference shows in every way.
  const distinct = new Map(
    [...findings.values()].reverse().map((found) => [found.programs[0], found]),
  );
  const ranToEnd = lines.filter((line) => line === endMark).length;
  return { ranToEnd, findings: [...distinct.values()].reverse() };
};

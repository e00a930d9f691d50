// Adds up the measurements of any number of runs.

import { displayName } from "../disassemble.js";
import { opcodeNames } from "../instructions.js";
import { currentOf, noOpcode, previousOf, type Measurements } from "./measurements.js";

export interface OpcodeCount {
  readonly opcode: string;
  readonly count: number;
  readonly percentage: number;
}

export interface PairCount {
  readonly prev: string;
  readonly cur: string;
  readonly count: number;
  readonly percentage: number;
}

export interface FunctionTimes {
  readonly name: string;
  readonly sourceFile: string;
  readonly line: number;
  readonly column: number;
  calls: number;
  selfTimeNs: number;
  /** With what it calls. Time in a recursive call counts once. */
  totalTimeNs: number;
}

/** Each list has its largest entry first. These keys are those of the JSON report. */
export interface Profile {
  readonly opcodes: readonly OpcodeCount[];
  readonly opcodePairs: readonly PairCount[];
  readonly functions: readonly FunctionTimes[];
}

const add = <Key>(totals: Map<Key, number>, key: Key, amount: number): void =>
  void totals.set(key, (totals.get(key) ?? 0) + amount);

const ranked = (
  counts: Map<number, number>,
): [key: number, count: number, percentage: number][] => {
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return [...counts]
    .sort(([leftKey, left], [rightKey, right]) => right - left || leftKey - rightKey)
    .map(([key, count]) => [key, count, Math.round((count / total) * 1000) / 10]);
};

const countOpcodes = (runs: readonly Measurements[]): Omit<Profile, "functions"> => {
  const singles = new Map<number, number>();
  const pairs = new Map<number, number>();
  for (const [text, count] of runs.flatMap((run) => Object.entries(run.pairs))) {
    const key = Number(text);
    add(singles, currentOf(key), count);
    if (previousOf(key) !== noOpcode) add(pairs, key, count);
  }
  const nameOf = (opcode: number): string => opcodeNames.get(opcode)!;
  return {
    opcodes: ranked(singles).map(([opcode, count, percentage]) => ({
      opcode: nameOf(opcode),
      count,
      percentage,
    })),
    opcodePairs: ranked(pairs).map(([key, count, percentage]) => ({
      prev: nameOf(previousOf(key)),
      cur: nameOf(currentOf(key)),
      count,
      percentage,
    })),
  };
};

const isRecursive = ({ stacks }: Measurements, index: number): boolean => {
  for (let outer = stacks[index].parent; outer > 0; outer = stacks[outer].parent) {
    if (stacks[outer].function === stacks[index].function) return true;
  }
  return false;
};

const timeFunctions = (runs: readonly Measurements[]): FunctionTimes[] => {
  const byPlace = new Map<string, FunctionTimes>();
  for (const run of runs) {
    const rows = run.functions.map((measured) => {
      const { fileName: sourceFile, line, column, calls } = measured;
      const identity = { name: displayName(measured), sourceFile, line, column };
      const key = JSON.stringify(identity);
      const row = byPlace.get(key) ?? { ...identity, calls: 0, selfTimeNs: 0, totalTimeNs: 0 };
      byPlace.set(key, row);
      row.calls += calls;
      return row;
    });
    const totals = run.stacks.map(() => 0);
    for (let index = run.stacks.length - 1; index > 0; index--) {
      const stack = run.stacks[index];
      const selfTime = Math.round(stack.selfTime * 1e6);
      totals[index] += selfTime;
      totals[stack.parent] += totals[index];
      rows[stack.function].selfTimeNs += selfTime;
      if (!isRecursive(run, index)) rows[stack.function].totalTimeNs += totals[index];
    }
  }
  return [...byPlace.values()].sort((left, right) => right.selfTimeNs - left.selfTimeNs);
};

export const summarise = (runs: readonly Measurements[]): Profile => ({
  ...countOpcodes(runs),
  functions: timeFunctions(runs),
});

/** https://github.com/brendangregg/FlameGraph#2-fold-stacks, weighted in microseconds. */
export const collapseStacks = (runs: readonly Measurements[]): string => {
  const weights = new Map<string, number>();
  for (const { functions, stacks } of runs) {
    const names = functions.map((measured) => {
      const name = displayName(measured);
      const shown =
        name === "<anonymous>" ? `${name} (${measured.fileName}:${measured.line})` : name;
      return shown.replace(/[;\p{Cc}\u2028\u2029]/gu, "_");
    });
    const paths = [""];
    for (const stack of stacks.slice(1)) {
      const path = `${paths[stack.parent]}${stack.parent === 0 ? "" : ";"}${names[stack.function]}`;
      paths.push(path);
      add(weights, path, stack.selfTime * 1000);
    }
  }
  return [...weights]
    .map(([path, weight]) => `${path} ${Math.max(Math.round(weight), 1)}\n`)
    .join("");
};

import { exclusions, type Exclusion } from "./selection.js";

export interface Count {
  passed: number;
  run: number;
}

/** What one engine did with the selected tests. */
export class Tally {
  readonly engine: string;
  readonly language: Count = { passed: 0, run: 0 };
  readonly builtIns: Count = { passed: 0, run: 0 };
  /** Why each failing test failed, by path. */
  readonly failures = new Map<string, string>();
  /** A line for each result that the known failures do not foretell. */
  readonly surprises: string[] = [];
  readonly #expected: ReadonlySet<string>;
  readonly #varying: ReadonlySet<string>;

  constructor(engine: string, expectedFailures: ReadonlySet<string>, varying: ReadonlySet<string>) {
    this.#varying = varying;
    this.engine = engine;
    this.#expected = expectedFailures;
  }

  record(path: string, failure: string | null): void {
    const count = path.startsWith("language/") ? this.language : this.builtIns;
    count.run++;
    if (failure === null) count.passed++;
    else this.failures.set(path, failure);
    if ((failure !== null) === this.#expected.has(path) || this.#varying.has(path)) return;
    const what = failure === null ? "passes, but is a known failure" : failure.split("\n")[0];
    this.surprises.push(`${this.engine} ${path}: ${what}`);
  }
}

const number = (value: number): string => value.toLocaleString("en");

/** Rounded down, so that a near miss never reads as a hit. */
const share = ({ passed, run }: Count): string =>
  run === 0
    ? "none run"
    : `${number(passed)} of ${number(run)} (${(Math.floor((passed / run) * 1e4) / 100).toFixed(2)}%)`;

const table = (heads: string[], rows: string[][]): string =>
  [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");

/** The tables of `docs/conformance.md`. */
export const formatTables = (
  tallies: readonly Tally[],
  leftOut: ReadonlyMap<Exclusion, number>,
): string => {
  const results = tallies.map((tally) => [
    tally.engine,
    share(tally.language),
    share(tally.builtIns),
  ]);
  const rules = exclusions
    .filter((rule) => leftOut.has(rule))
    .map((rule) => [rule.name, number(leftOut.get(rule)!), rule.reason]);
  const passes = table(["Backend", "Language", "Built-ins"], results);
  return rules.length === 0 ? passes : `${passes}\n${table(["Left out", "Tests", "Why"], rules)}`;
};

// The formats that programs read. They depend on every key and column.

import { toRunError } from "../../sandbox/results.js";
import type { BatchRun } from "../../toolchain/batch/batch.js";
import { commonMembers, runMembers } from "../batch/envelope.js";
import { toNanoseconds } from "../batch/quantities.js";
import { printable } from "../colour.js";
import type { Settings } from "../../project/options/settings.js";
import { formatRate } from "./console-format.js";
import {
  errorsOf,
  fullName,
  type Benchmark,
  type BenchmarkFile,
} from "../../toolchain/bench/run-file.js";

type Run = BatchRun<BenchmarkFile>;

export const succeeded = ({ files }: Run): boolean =>
  files.some(({ benchmarks }) => benchmarks.length > 0) && files.flatMap(errorsOf).length === 0;

/** A file's own error is a row without a name. */
const rowsOf = ({ files }: Run): (Benchmark & { readonly fileName: string })[] =>
  files.flatMap(({ fileName, benchmarks, error }) =>
    [...benchmarks, ...(error ? [{ suite: "", name: "", measurement: null, error }] : [])].map(
      (benchmark) => ({ fileName, ...benchmark }),
    ),
  );

export const textFormat = (run: Run): string =>
  rowsOf(run)
    .map((row) => {
      const label = fullName(row) || row.fileName;
      if (row.error !== null) return `${label}: ERROR ${row.error.message}`;
      const { opsPerSec, variancePercentage, meanMs, iterations, setupMs, teardownMs } =
        row.measurement;
      const phases = Object.entries({ setup: setupMs, teardown: teardownMs })
        .map(([phase, time]) => (time > 0 ? ` ${phase}=${time.toFixed(4)}ms` : ""))
        .join("");
      const details = `${meanMs.toPrecision(4)} ms/op, ${iterations} iterations`;
      return `${label}: ${formatRate(opsPerSec)} ops/sec ±${variancePercentage.toFixed(2)}% (${details})${phases}`;
    })
    .map((line) => `${printable(line)}\n`)
    .join("");

/**
 * Quoted as in RFC 4180. A spreadsheet runs a cell that starts like a formula, so that
 * gets an apostrophe: https://owasp.org/www-community/attacks/CSV_Injection
 */
const textCell = (text: string): string => {
  const inert = /^(?:\s*[=+\-@]|[\t\r\n])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
};

const figureColumns = {
  ops_per_sec: "opsPerSec",
  variance_percentage: "variancePercentage",
  mean_ms: "meanMs",
  iterations: "iterations",
  setup_ms: "setupMs",
  teardown_ms: "teardownMs",
} as const;

export const csvFormat = (run: Run): string => {
  const heading = ["file", "suite", "name", ...Object.keys(figureColumns), "error"];
  const rows = rowsOf(run).map(({ fileName, suite, name, measurement, error }) => [
    ...[fileName, suite, name].map(textCell),
    ...Object.values(figureColumns).map((key) => measurement?.[key] ?? ""),
    textCell(error?.message ?? ""),
  ]);
  return [heading, ...rows].map((cells) => `${cells.join(",")}\n`).join("");
};

export const jsonFormat = (run: Run, settings: Settings, compact: boolean): string => {
  const { files, milliseconds } = run;
  const report = {
    ok: succeeded(run),
    error: toRunError(files.flatMap(errorsOf)[0] ?? null),
    ...runMembers(run, settings, compact),
    totalBenchmarks: files.flatMap(({ benchmarks }) => benchmarks).length,
    totalDurationNanoseconds: toNanoseconds(milliseconds),
    files: files.map((file) => ({
      fileName: file.fileName,
      ok: errorsOf(file).length === 0,
      error: toRunError(errorsOf(file)[0] ?? null),
      ...commonMembers([file], settings, compact),
      benchmarks: file.benchmarks.map(({ suite, name, measurement, error }) => ({
        suite,
        name,
        ...(measurement ?? { error: error.message }),
      })),
    })),
  };
  return `${JSON.stringify(report)}\n`;
};

import type { Measurement } from "../../runtime/benchmarking/results.js";
import type { BatchRun } from "../../toolchain/batch/batch.js";
import { counted, formatDuration } from "../batch/quantities.js";
import { printable, type Palette } from "../colour.js";
import { errorsOf, type Benchmark, type BenchmarkFile } from "../../toolchain/bench/run-file.js";

const barWidth = 20;
const eighths = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/** Never empty, so that the slowest benchmark still has a mark. */
const bar = (fraction: number): string => {
  const size = Math.max(Math.round(fraction * barWidth * 8), 1);
  return ("█".repeat(Math.floor(size / 8)) + eighths[size % 8]).padEnd(barWidth);
};

export const formatRate = (rate: number): string =>
  rate.toLocaleString("en-US", { maximumFractionDigits: rate < 100 ? 2 : 0 });

const phasesOf = (measurement: Measurement): string =>
  Object.entries({
    setup: measurement.setupMs,
    "warm-up": measurement.warmupMs,
    calibration: measurement.calibrationMs,
    rounds: measurement.totalMs,
    teardown: measurement.teardownMs,
  })
    .filter(([, milliseconds]) => milliseconds > 0)
    .map(([phase, milliseconds]) => `${phase} ${formatDuration(milliseconds)}`)
    .join(", ");

/** Bars are relative to the fastest benchmark of the suite. */
const describeSuite = (benchmarks: readonly Benchmark[], { cyan, dim, red }: Palette): string[] => {
  const rates = benchmarks.map(({ measurement }) => measurement?.opsPerSec ?? 0);
  const fastest = Math.max(...rates);
  const nameWidth = Math.max(...benchmarks.map(({ name }) => printable(name).length));
  const rateWidth = Math.max(...rates.map((rate) => formatRate(rate).length));
  return benchmarks.flatMap(({ name, measurement, error }) => {
    const label = `    ${printable(name).padEnd(nameWidth)}`;
    if (error !== null) return `${label}  ${red(printable(`${error.type}: ${error.message}`))}`;
    const { opsPerSec, variancePercentage, meanMs, iterations } = measurement;
    const rate = `${formatRate(opsPerSec).padStart(rateWidth)} ops/sec`;
    const variation = `±${variancePercentage.toFixed(2)}%`.padStart(7);
    return [
      `${label}  ${cyan(bar(opsPerSec / fastest))}  ${rate} ${variation}  ${formatDuration(meanMs)}/op`,
      dim(
        `      ${iterations === 1 ? "1 call" : `${formatRate(iterations)} calls`} a round; ${phasesOf(measurement)}`,
      ),
    ];
  });
};

const describeFile = (file: BenchmarkFile, palette: Palette): string => {
  const { bold, dim, red } = palette;
  const { fileName, benchmarks, timing, error } = file;
  const phases = (["parse", "compile", "execute"] as const).map(
    (phase) => `${phase} ${formatDuration(timing[phase] / 1e6)}`,
  );
  const suites = [...new Set(benchmarks.map(({ suite }) => suite))].flatMap((name) => [
    ...(name === "" ? [] : [`  ${bold(printable(name))}`]),
    ...describeSuite(
      benchmarks.filter(({ suite }) => suite === name),
      palette,
    ),
  ]);
  return [
    `${bold(printable(fileName))}  ${dim(phases.join(", "))}`,
    ...suites,
    ...(error === null ? [] : [`  ${red(printable(`${error.type}: ${error.message}`))}`]),
  ].join("\n");
};

export const consoleFormat = (
  { files, milliseconds }: BatchRun<BenchmarkFile>,
  palette: Palette,
): string => {
  const shown = files.filter(({ benchmarks, error }) => benchmarks.length > 0 || error !== null);
  const total = counted(shown.flatMap(({ benchmarks }) => benchmarks).length, "benchmark");
  const failed = shown.flatMap(errorsOf).length;
  const summary = `${total} in ${formatDuration(milliseconds)}${failed > 0 ? palette.red(`, ${failed} failed`) : ""}`;
  return `${[...shown.map((file) => describeFile(file, palette)), summary].join("\n\n")}\n`;
};

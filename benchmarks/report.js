// The results as Markdown, for the terminal and for docs/performance.md.

const table = (head, rows) => {
  const widths = head.map((_, column) =>
    Math.max(3, ...[head, ...rows].map((row) => row[column].length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
};

const targetOf = ({ value, atLeast, atMost }) => {
  if (atLeast !== undefined) return [`at least ${atLeast}`, value >= atLeast ? "yes" : "no"];
  if (atMost !== undefined) return [`at most ${atMost}`, value <= atMost ? "yes" : "no"];
  return ["", ""];
};

export const targetTable = (rows) =>
  table(
    ["what", "ratio", "target", "met"],
    rows.map((row) => [row.what, row.value.toFixed(2), ...targetOf(row)]),
  );

export const workloadTable = (workloads) => {
  const engines = ["bytecode", "interpreted", "js", "bundle", "node"];
  const speeds = (times) =>
    engines.map((engine) => (engine in times ? (times.quickjs / times[engine]).toFixed(2) : ""));
  return table(
    ["speed, quickjs-emscripten = 1", ...engines],
    workloads.map((times) => [times.name, ...speeds(times)]),
  );
};

export const bundleTable = (bundles) =>
  table(
    [
      "minified bundle",
      "bytes",
      "esbuild's",
      "Rollup's",
      "time over esbuild's",
      "time over Rollup's",
    ],
    bundles.map(({ name, sizes, times }) => [
      name,
      ...[sizes.goccia, sizes.esbuild, sizes.rollup].map((size) => size.toLocaleString("en")),
      ...[times.esbuild, times.rollup].map((time) => (times.goccia / time).toFixed(2)),
    ]),
  );

// npm run benchmark -- [--rounds=N] [--filter=PATTERN] [--write] [section...]
// docs/performance.md has the method. With --write, its tables and chart are replaced.

import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chartOf } from "./chart.js";
import { pathOf } from "./measure.js";
import { bundleTable, targetTable, workloadTable } from "./report.js";
import { measureAgents } from "./sections/agents.js";
import { measureBundles } from "./sections/bundles.js";
import { measureCommands } from "./sections/commands.js";
import { measureCrossing } from "./sections/crossing.js";
import { measureEmbedding } from "./sections/embedding.js";
import { measureMemory } from "./sections/memory.js";
import { measureScaling } from "./sections/scaling.js";
import { measureTools } from "./sections/tools.js";
import { measureWaiting } from "./sections/waiting.js";
import { measureWorkloads } from "./sections/workloads.js";

const sections = {
  workloads: measureWorkloads,
  commands: measureCommands,
  bundles: measureBundles,
  tools: measureTools,
  embedding: measureEmbedding,
  crossing: measureCrossing,
  agents: measureAgents,
  waiting: measureWaiting,
  memory: measureMemory,
  scaling: measureScaling,
};

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "3" },
    filter: { type: "string", default: "" },
    write: { type: "boolean" },
  },
});
const unknown = positionals.find((name) => !(name in sections));
if (unknown !== undefined) {
  console.error(
    `There is no section '${unknown}'. Choose from: ${Object.keys(sections).join(", ")}`,
  );
  process.exit(2);
}

const folder = realpathSync(mkdtempSync(join(tmpdir(), "goccia-benchmark-")));
process.on("exit", () => rmSync(folder, { recursive: true }));

const results = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
  const progress = (step) => console.error(`  ${step}`);
  console.error(name);
  const settings = {
    folder,
    rounds: Number(options.rounds),
    filter: new RegExp(options.filter),
    progress,
  };
  results.push(await sections[name](settings));
}

const workloads = results.flatMap((result) => result.workloads ?? []);
const tables = [targetTable(results.flatMap(({ rows }) => rows))];
if (workloads.length > 0) tables.push(workloadTable(workloads));
const bundles = results.flatMap((result) => result.bundles ?? []);
if (bundles.length > 0) tables.push(bundleTable(bundles));
const report = tables.join("\n\n");
console.log(report);

if (options.write) {
  const page = pathOf("../docs/performance.md");
  const results = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;
  writeFileSync(page, readFileSync(page, "utf8").replace(results, `\n${report}\n\n`));
  writeFileSync(pathOf("../docs/performance.svg"), chartOf(workloads));
}

// A first look: one example on each backend, and then as a bundle under plain Node.

import { spawnSync } from "node:child_process";

const example = "examples/report/main.ts";
const bundle = "dist/examples/report.mjs";

const show = (program, ...words) => {
  console.log(`\n$ ${program} ${words.join(" ")}`);
  const script = program === "goccia" ? ["dist/cli/goccia.js"] : [];
  const { status } = spawnSync(process.execPath, [...script, ...words], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
};

for (const mode of ["interpreted", "bytecode", "js"]) {
  show("goccia", "run", example, `--mode=${mode}`);
}
show("goccia", "build", example, "-o", bundle);
show("node", bundle);

// Runs the original engine's tests, and compares the failures with spec/upstream-failures.txt.
//
//   node scripts/upstream-suite.js <its tests folder> [mode...]

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modes } from "../dist/sandbox/job.js";

const command = fileURLToPath(new URL("../dist/cli/goccia.js", import.meta.url));
const list = new URL("../spec/upstream-failures.txt", import.meta.url);
const networkFolders = ["built-ins/fetch", "built-ins/fetch-no-allowed-hosts"];

const refuse = (message) => {
  console.error(message);
  process.exit(2);
};

const [folder, ...chosenModes] = process.argv.slice(2);
if (folder === undefined || chosenModes.some((mode) => !modes.includes(mode))) {
  refuse(`Usage: node scripts/upstream-suite.js <tests folder> [${modes.join(" | ")}]...`);
}
if (!existsSync(join(folder, "built-ins"))) refuse(`'${folder}' is not the suite's tests folder`);
if (networkFolders.some((name) => existsSync(join(folder, name)))) {
  refuse(`Delete ${networkFolders.join(" and ")} first: their tests reach the network`);
}

const known = new Set(
  readFileSync(list, "utf8")
    .split(/\r?\n/)
    .filter((line) => line !== "" && !line.startsWith("#")),
);

const reportOf = (mode) => {
  const words = [command, "test", ".", "--compat-globals", `--mode=${mode}`];
  const { stdout } = spawnSync(process.execPath, [...words, "--output=compact-json"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: Infinity,
  });
  return stdout.length > 0 ? JSON.parse(stdout) : refuse("The run gave no report");
};

/** The message of each failure, by the line that would list it. */
const failuresIn = ({ files }) =>
  new Map(
    files.flatMap(({ fileName, tests }) =>
      tests
        .filter(({ status }) => status === "failed")
        .map(({ name, errors }) => [name ? `${fileName} > ${name}` : fileName, errors[0].message]),
    ),
  );

for (const mode of chosenModes.length > 0 ? chosenModes : modes) {
  const report = reportOf(mode);
  const failures = failuresIn(report);
  console.log(
    `${mode}: ${report.passed} passed, ${report.failed} failed, ${report.skipped} skipped`,
  );
  for (const [name, message] of failures) {
    if (known.has(name)) continue;
    console.log(`  not in the list: ${name}\n    ${message}`);
    process.exitCode = 1;
  }
  // No fault in itself: some failures hold for one backend or one version of Node.
  for (const name of known)
    if (!failures.has(name)) console.log(`  listed, but passes here: ${name}`);
}

// Installs and builds, as far as that is due. It runs on a fresh clone, so it imports only Node's own.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const isInstalled =
  changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json") &&
  changedAt("node_modules/esbuild") > 0;

// Installing builds too, through the `prepare` script.
const command = isInstalled
  ? "npm run --silent prepare"
  : "npm ci --include=dev --no-audit --no-fund";
process.exitCode = spawnSync(command, { shell: true, stdio: "inherit" }).status ?? 1;

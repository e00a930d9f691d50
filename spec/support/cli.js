import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "dist", "packed", "goccia.cjs");

// Extra certificates would only slow each start.
const { NODE_EXTRA_CA_CERTS: _certificates, FORCE_COLOR: _colour, ...environment } = process.env;

/** Starts Node. `finished` gives `{ status, signal, stdout, stderr }`. */
export const startNode = (words, { cwd = root, input = "", env } = {}) => {
  const child = spawn(process.execPath, words, { cwd, env: { ...environment, ...env } });
  const texts = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => (texts[stream] += text));
  }
  child.stdin.on("error", () => {}).end(input);
  const finished = new Promise((resolve, reject) => {
    child
      .on("error", reject)
      .on("close", (status, signal) => resolve({ status, signal, ...texts }));
  });
  return { child, finished };
};

export const node = (words, options) => startNode(words, options).finished;

export const goccia = (words, options) => node([command, ...words], options);

/** Calls `use` with a new folder that holds `files`, texts by relative path, and then removes it. */
export const inTemporaryFolder = async (files, use) => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "goccia-")));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};

// Whole processes, timed from outside. A command is a list of arguments for Node.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const goccia = (...words) => [pathOf("../dist/packed/goccia.cjs"), ...words];
export const peer = (name, ...words) => [pathOf(`peers/${name}.js`), ...words];
export const limits = ["--timeout=120000", "--max-memory=1GB"];

// Reading extra certificates adds about 95 ms to each start of Node 20.
const { NODE_EXTRA_CA_CERTS: _, ...environment } = process.env;

/** Runs a command, and gives its output and the milliseconds that it took. */
export const execute = (command) => {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    env: environment,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const time = performance.now() - start;
  if (status !== 0) throw new Error(`node ${command.join(" ")} failed:\n${stderr}${stdout}`);
  return { stdout, time };
};

/**
 * The best time of each command. They take turns, so that a busy moment hurts them alike.
 * Each must print `expected`, if that is given.
 */
export const race = (commands, rounds, expected) => {
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, command] of Object.entries(commands)) {
      const { stdout, time } = execute(command);
      if (expected !== undefined && stdout !== expected) {
        throw new Error(`node ${command.join(" ")} printed\n${stdout}instead of\n${expected}`);
      }
      best[name] = Math.min(best[name] ?? Infinity, time);
    }
  }
  return best;
};

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Memory is read from /proc. */
export const canMeasureMemory = process.platform === "linux";

const notePeaks = (id, peaks) => {
  try {
    const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"));
    peaks.set(id, Number(kilobytes) * 1024);
    const children = readFileSync(`/proc/${id}/task/${id}/children`, "utf8").match(/\d+/g);
    for (const child of children ?? []) notePeaks(child, peaks);
  } catch {
    // The process has just ended, and its last reading stands.
  }
};

/** The peak resident bytes of a command's process and of all below it, added up. */
export const peakMemory = async (command) => {
  const child = spawn(process.execPath, command, { env: environment, stdio: "ignore" });
  const peaks = new Map();
  const sampler = setInterval(() => notePeaks(child.pid, peaks), 2);
  const [status] = await once(child, "exit");
  clearInterval(sampler);
  if (status !== 0) throw new Error(`node ${command.join(" ")} failed`);
  return [...peaks.values()].reduce((sum, bytes) => sum + bytes, 0);
};

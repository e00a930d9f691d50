// Starts a child behind the second wall: no environment, no code from strings, and
// Node's permission model, which lets it read the package's own code and nothing else.

import { spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { runInNewContext } from "node:vm";
import { childScript, distributionFolder } from "../../../project/installation/paths.js";
import type { Profile } from "./profile.js";

const shell = "/bin/sh";
const isWindows = process.platform === "win32";
const hasShell = (): boolean => !isWindows && existsSync(shell);

const permissionFlags = (): string[] => [
  process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission",
  `--allow-fs-read=${distributionFolder}`,
];

/** Standard features that an older V8 keeps behind a flag. This realm may have polyfills of them. */
const featureFlags = (): string[] => {
  const mayBePolyfilled = "transfer" in ArrayBuffer.prototype || "rawJSON" in JSON;
  const fresh = mayBePolyfilled
    ? (runInNewContext("({ ArrayBuffer, JSON })") as typeof globalThis)
    : globalThis;
  return Object.entries({
    "--harmony-rab-gsab-transfer": "transfer" in fresh.ArrayBuffer.prototype,
    "--harmony-json-parse-with-source": "rawJSON" in fresh.JSON,
  })
    .filter(([flag, isPresent]) => !isPresent || process.execArgv.includes(flag))
    .map(([flag]) => flag);
};

/** V8 optimises on these threads. Node's four would take the processor from the program itself. */
const helperThreads = (): number => Math.min(Math.max(availableParallelism() - 1, 1), 4);

const nodeArguments = ({ heapMegabytes, ffi }: Profile): string[] => [
  "--disallow-code-generation-from-strings",
  "--no-warnings",
  `--v8-pool-size=${helperThreads()}`,
  ...(ffi ? [] : permissionFlags()),
  ...featureFlags(),
  ...(heapMegabytes === 0 ? [] : [`--max-old-space-size=${heapMegabytes}`]),
  childScript,
];

/**
 * V8 crashes if it is promised more stack than the system grants, so the shell asks for
 * `$1` kilobytes and passes on most of what it got. A child that aborts leaves no core file.
 */
const withLargeStack = `
ulimit -c 0
size=$1
shift
ulimit -s "$size" 2>/dev/null || size=$(ulimit -s)
exec "$0" --stack-size=$((size * 7 / 8)) "$@"`;

/** In kilobytes: most of the 8 MB that Node's main thread has by default, on every system. */
const stackWithoutShell = 7000;

export const launchChild = (profile: Profile): ChildProcess => {
  const options: SpawnOptions = {
    env: process.env.TZ === undefined ? {} : { TZ: process.env.TZ },
    // Only a native library may be named relative to the user's folder.
    cwd: profile.ffi ? undefined : distributionFolder,
    stdio: ["ignore", profile.ffi ? "inherit" : "ignore", "pipe", "pipe"],
    // A terminal's Ctrl-C is for the parent to interpret.
    detached: !isWindows,
    windowsHide: true,
  };
  const flags = nodeArguments(profile);
  if (!hasShell()) {
    return spawn(process.execPath, [`--stack-size=${stackWithoutShell}`, ...flags], options);
  }
  const kilobytes = String(profile.stackMegabytes * 1024);
  return spawn(shell, ["-c", withLargeStack, process.execPath, kilobytes, ...flags], options);
};

/**
 * A child that is stuck in a built-in cannot notice that its parent was killed. So a
 * second process waits for the parent's end of a pipe to close, and then kills the child.
 * Windows needs none: there, Node puts its children in a job that dies with it.
 */
export const launchGuardian = (processId: number): ChildProcess | null => {
  if (isWindows) return null;
  const options: SpawnOptions = { env: {}, stdio: ["pipe", "ignore", "ignore"], detached: true };
  if (hasShell()) return spawn(shell, ["-c", `read _; kill -9 ${processId}`], options);
  const script = `process.stdin.resume().on("end", () => process.kill(${processId}, "SIGKILL"))`;
  return spawn(process.execPath, ["-e", script], options);
};

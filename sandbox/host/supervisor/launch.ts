// Starts a child behind the second wall: no environment, no code from strings, and
// Node's permission model, which lets it read the package's own code and nothing else.

import { spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { childScript, distributionFolder } from "../../../project/installation/paths.js";
import { childEnvironment, type Executable } from "./executable.js";
import { usableProcessors } from "./processors.js";
import type { Profile } from "./profile.js";

const shell = "/bin/sh";
const isWindows = process.platform === "win32";
const hasShell = (): boolean => !isWindows && existsSync(shell);

/** V8 optimises on these threads. Node's four would take the processor from the program itself. */
const helperThreads = (): number => Math.min(Math.max(usableProcessors() - 1, 1), 4);

const nodeArguments = ({ heapMegabytes, ffi }: Profile, executable: Executable): string[] => [
  "--disallow-code-generation-from-strings",
  "--no-warnings",
  `--v8-pool-size=${helperThreads()}`,
  ...(ffi ? [] : [executable.permissionFlag, `--allow-fs-read=${distributionFolder}`]),
  ...executable.featureFlags,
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
hard=$(ulimit -H -s)
[ "$hard" = unlimited ] || [ "$hard" -ge "$size" ] || size=$hard
ulimit -S -s "$size" 2>/dev/null || size=$(ulimit -S -s)
exec "$0" --stack-size=$((size * 7 / 8 - 64)) "$@"`;

/** In kilobytes: most of what the child inherits, which is 8 MB wherever we cannot ask. */
const stackWithoutShell = (): number => {
  const limits = existsSync("/proc/self/limits") ? readFileSync("/proc/self/limits", "latin1") : "";
  const [, bytes = 8 * 2 ** 20] = /^Max stack size +(\d+)/m.exec(limits) ?? [];
  return Math.floor(((Number(bytes) / 1024) * 7) / 8 - 64);
};

export const launchChild = (profile: Profile, executable: Executable): ChildProcess => {
  const options: SpawnOptions = {
    env: childEnvironment(),
    // Only a native library may be named relative to the user's folder.
    cwd: profile.ffi ? undefined : distributionFolder,
    stdio: ["ignore", profile.ffi ? "inherit" : "ignore", "pipe", "pipe"],
    // A terminal's Ctrl-C is for the parent to interpret.
    detached: !isWindows,
    windowsHide: true,
  };
  const flags = nodeArguments(profile, executable);
  if (!hasShell()) {
    return spawn(executable.path, [`--stack-size=${stackWithoutShell()}`, ...flags], options);
  }
  const kilobytes = String(profile.stackMegabytes * 1024);
  return spawn(shell, ["-c", withLargeStack, executable.path, kilobytes, ...flags], options);
};

/**
 * A child that is stuck in a built-in cannot notice that its parent was killed. So a
 * second process waits for the parent's end of a pipe to close, and then kills the child.
 * Windows needs none: there, Node puts its children in a job that dies with it.
 */
export const launchGuardian = (processId: number, executable: Executable): ChildProcess | null => {
  if (isWindows) return null;
  const options: SpawnOptions = {
    env: childEnvironment(),
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  };
  if (hasShell()) return spawn(shell, ["-c", `read _; kill -9 ${processId}`], options);
  const script = `process.stdin.resume().on("end", () => process.kill(${processId}, "SIGKILL"))`;
  return spawn(executable.path, ["-e", script], options);
};

// The second wall is made of Node's flags, which Bun, Deno, Electron and single-file builds
// ignore or refuse. So a child is always a real Node, whatever its host is.

import { spawnSync } from "node:child_process";
import { delimiter, isAbsolute, join } from "node:path";
import { runInNewContext } from "node:vm";
import { statusOf } from "../../../project/files/paths.js";

/** A Node, and the flags that its version needs. */
export interface Executable {
  readonly path: string;
  readonly permissionFlag: string;
  /** For standard features that an older V8 keeps behind one, and to tune it. */
  readonly featureFlags: readonly string[];
}

/** Node needs these to find its own libraries and data. No other variable reaches a child. */
const neededVariables = [
  "TZ",
  "LD_LIBRARY_PATH",
  "DYLD_LIBRARY_PATH",
  "DYLD_FALLBACK_LIBRARY_PATH",
  "NODE_ICU_DATA",
  "ICU_DATA",
  "ICU_TIMEZONE_FILES_DIR",
];

export const childEnvironment = (): NodeJS.ProcessEnv =>
  Object.fromEntries(
    neededVariables.filter((name) => name in process.env).map((name) => [name, process.env[name]]),
  );

interface Traits {
  readonly versions: Readonly<Record<string, string | undefined>>;
  readonly hasStablePermissions: boolean;
  readonly hasTransfer: boolean;
  readonly hasRawJson: boolean;
}

const traitsScript = `JSON.stringify({
  versions: process.versions,
  hasStablePermissions: process.allowedNodeEnvironmentFlags.has("--permission"),
  hasTransfer: "transfer" in ArrayBuffer.prototype,
  hasRawJson: "rawJSON" in JSON,
})`;

const transferFlag = "--harmony-rab-gsab-transfer";
const rawJsonFlag = "--harmony-json-parse-with-source";
/**
 * Optimised code serves one realm, and Node 20's V8 would start making it for scripts that end
 * before it is ready. Later ones have a cheaper tier in between, and refuse this flag.
 */
const laterOptimisationFlag = "--interrupt-budget=600000";

/** The same without starting a process. This realm may have polyfills, and a child will not. */
const ownTraits = (): Traits => {
  const mayBePolyfilled = "transfer" in ArrayBuffer.prototype || "rawJSON" in JSON;
  const fresh = mayBePolyfilled
    ? (runInNewContext("({ ArrayBuffer, JSON })") as typeof globalThis)
    : globalThis;
  const { versions, allowedNodeEnvironmentFlags, execArgv } = process;
  return {
    versions,
    hasStablePermissions: allowedNodeEnvironmentFlags.has("--permission"),
    hasTransfer: "transfer" in fresh.ArrayBuffer.prototype && !execArgv.includes(transferFlag),
    hasRawJson: "rawJSON" in fresh.JSON && !execArgv.includes(rawJsonFlag),
  };
};

const imitatorIn = (versions: Traits["versions"]): string | undefined =>
  ["Bun", "Deno", "Electron"].find((name) => versions[name.toLowerCase()] !== undefined);

const isSingleFileBuild = (): boolean =>
  "pkg" in process || (process.getBuiltinModule?.("node:sea")?.isSea() ?? false);

const executableWith = (path: string, traits: Traits): Executable => ({
  path,
  permissionFlag: traits.hasStablePermissions ? "--permission" : "--experimental-permission",
  featureFlags: [
    ...(traits.hasTransfer ? [] : [transferFlag]),
    ...(traits.hasRawJson ? [] : [rawJsonFlag]),
    ...(traits.versions.v8?.startsWith("11.3.") ? [laterOptimisationFlag] : []),
  ],
});

/** Gives the executable, or why it will not do. */
const examine = (path: string): Executable | string => {
  const options = { env: childEnvironment(), encoding: "utf8", timeout: 30_000 } as const;
  const { stdout, error } = spawnSync(path, ["-p", traitsScript], options);
  if (error !== undefined) return `it cannot be started (${error.message})`;
  if (!/^\{"versions":.*\}\s*$/.test(stdout)) return "it is not Node";
  const traits: Traits = JSON.parse(stdout);
  const imitator = imitatorIn(traits.versions);
  if (imitator !== undefined) return `it is ${imitator}, not Node`;
  const [major, minor] = traits.versions.node!.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) return `it is Node ${traits.versions.node}`;
  return executableWith(path, traits);
};

/** A folder that is not absolute depends on where the host was started. */
const nodesOnPath = (): string[] =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, process.platform === "win32" ? "node.exe" : "node"))
    .filter((path) => statusOf(path)?.isFile());

const otherHost = (): string | null =>
  imitatorIn(process.versions) ?? (isSingleFileBuild() ? "a single-file build" : null);

export const isHostNode = (): boolean => otherHost() === null;

const findDefault = (): Executable => {
  const host = otherHost();
  if (host === null) return executableWith(process.execPath, ownTraits());
  for (const path of nodesOnPath()) {
    const found = examine(path);
    if (typeof found !== "string") return found;
  }
  throw new TypeError(
    `This host is ${host}, and the sandbox's process must be Node 20.19 or later. Put one on the PATH, or give its path as the option 'execPath'`,
  );
};

const known = new Map<string | undefined, Executable>();

/** Throws a TypeError if `execPath`, or without it the host or the PATH, is no fit Node. */
export const findExecutable = (execPath?: string): Executable => {
  const found = known.get(execPath) ?? (execPath === undefined ? findDefault() : examine(execPath));
  if (typeof found === "string") {
    throw new TypeError(
      `The option 'execPath' must name Node 20.19 or later, but '${execPath}' will not do: ${found}`,
    );
  }
  known.set(execPath, found);
  return found;
};

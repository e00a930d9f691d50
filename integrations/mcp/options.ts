// From the flags of `goccia mcp` to a sandbox's options.

import { compatFeatures } from "../../compiler/options.js";
import { injectedGlobals } from "../../project/injected-globals.js";
import { flags } from "../../project/options/flags.js";
import { combine, type Settings } from "../../project/options/settings.js";
import { mountsOf, variablesOf } from "../../project/system.js";
import { UsageError } from "../../project/usage-error.js";
import { compatOptionOf } from "../../sandbox/host/embedding/check-options.js";
import type { SandboxOptions } from "../../sandbox/index.js";

/** In milliseconds. It counts the time that other servers' tools take. */
const defaultTimeout = 30_000;
const defaultMaxCalls = 1000;

/** A flag and an option of one name. */
const alike = [
  "mode",
  "cpuTimeout",
  "maxMemory",
  "stackSize",
  "maxInstructions",
  "maxFileBytes",
  "maxFileEntries",
  "deterministic",
  "auditLog",
  "allowRead",
  "allowedHosts",
  "packages",
  "timers",
  "webApis",
  "nodeApis",
  "sourceType",
  "strictTypes",
  "stripFences",
  "topLevelReturn",
  "callEntry",
  "typescriptEnums",
  "unsafeFunctionConstructor",
  "unsafeFfi",
] as const satisfies readonly (keyof Settings & keyof SandboxOptions)[];

export const sandboxOptionsOf = ({ layers }: Settings): SandboxOptions => {
  const settings = combine([[{ flag: flags.preset, value: "agent" }], ...layers]);
  if (settings.importMap !== undefined || settings.alias.length > 0)
    throw new UsageError(
      "The scripts of goccia mcp have no import map",
      "Name packages with --package",
    );
  const allows = compatFeatures.map((feature) => [
    compatOptionOf(feature),
    settings.language.compat.includes(feature),
  ]);
  return {
    ...Object.fromEntries(alike.map((name) => [name, settings[name]])),
    ...Object.fromEntries(allows),
    timeout: settings.timeout ?? defaultTimeout,
    maxCalls: settings.maxCalls ?? defaultMaxCalls,
    globals: injectedGlobals(settings),
    mounts: mountsOf(settings),
    env: variablesOf(settings),
  };
};

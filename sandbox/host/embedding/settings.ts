// From the options that a host gives to the settings that a runner takes.

import { appendFileSync } from "node:fs";
import { posix } from "node:path";
import type { SourceModule } from "../../../compiler/modules/host.js";
import {
  compatFeatures,
  optionalLanguageOf,
  type LanguageOptions,
} from "../../../compiler/options.js";
import { auditLine } from "../audit.js";
import { parseByteSize } from "../../../project/options/byte-size.js";
import { presets } from "../../../project/options/presets.js";
import {
  defaultStackSize,
  type AuditEvent,
  type AuditListener,
  type Limits,
  type RealmSettings,
} from "../../job.js";
import { megabyte } from "../../limits.js";
import type { SystemSettings } from "../services/system/settings.js";
import { compatOptionOf } from "./check-options.js";
import { isThenable, type HostFunctions } from "./host-functions.js";
import { createModules, sourceModule } from "./modules.js";
import type { RunOptions, SandboxOptions } from "./options.js";
import { HostPackages } from "./packages.js";

export interface Options extends SandboxOptions, RunOptions {
  /** What `packages` names. A sandbox finds them once, for all its runs. */
  readonly hostPackages?: HostPackages;
}

const defaultTimeout = 5000;
const defaultMaxMemory = 256 * megabyte;
export const defaultFileName = "<sandbox>";

const givenIn = (options: Options): [string, unknown][] =>
  Object.entries(options).filter(([, value]) => value !== undefined);

/** A copy of the options, in which the preset's stand for those that were not given. */
export const withPreset = (options: SandboxOptions): SandboxOptions => ({
  ...(options.preset && presets[options.preset]),
  ...Object.fromEntries(givenIn(options)),
});

type Listener<Values extends unknown[]> = (...values: Values) => unknown;

/** Gives a promise if either listener does. */
export const both = <Values extends unknown[]>(
  first: Listener<Values> | undefined,
  second: Listener<Values> | undefined,
): Listener<Values> | undefined =>
  (first ?? second) &&
  ((...values) => {
    const promises: PromiseLike<unknown>[] = [];
    try {
      for (const listener of [first, second]) {
        const result = listener?.(...values);
        if (isThenable(result)) promises.push(result);
      }
    } catch (thrown) {
      // The first one's rejection must not be left to end the host.
      void Promise.allSettled(promises);
      throw thrown;
    }
    return promises.length === 0 ? undefined : Promise.all(promises);
  });

/** The inner options win, but globals, files, mounts and variables add up, and both listeners and both signals count. */
export const combine = (outer: Options, inner: RunOptions): Options => {
  const given = givenIn(inner);
  if (given.length === 0) return outer;
  const signals = [outer.signal, inner.signal].filter((signal) => signal !== undefined);
  const sum = <Table extends object>(first?: Table, second?: Table): Table | undefined =>
    second === undefined ? first : { ...first, ...second };
  return {
    ...outer,
    ...Object.fromEntries(given),
    globals: sum(outer.globals, inner.globals),
    files: sum(outer.files, inner.files),
    mounts: sum(outer.mounts, inner.mounts),
    env: sum(outer.env, inner.env),
    onConsole: both(outer.onConsole, inner.onConsole),
    onAudit: both(outer.onAudit, inner.onAudit),
    onJournal: both(outer.onJournal, inner.onJournal),
    signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0],
  };
};

export const languageOf = (options: SandboxOptions): LanguageOptions => ({
  sourceType: options.sourceType ?? "module",
  strictTypes: options.strictTypes ?? false,
  ...optionalLanguageOf(options),
  compat: compatFeatures.filter(
    (feature) =>
      options[compatOptionOf(feature)] ??
      (feature === "asi" ? options.asi : undefined) ??
      options.compatAll,
  ),
});

export const millisecondsOf = (duration = 0): number => (duration === Infinity ? 0 : duration);
const bytesOf = (size: number | string = 0): number =>
  typeof size === "string" ? parseByteSize(size)! : size;

export const limitsOf = (options: Options): Limits => ({
  timeout: millisecondsOf(options.timeout ?? defaultTimeout),
  maxMemory: bytesOf(options.maxMemory ?? defaultMaxMemory),
  maxInstructions: options.maxInstructions ?? 0,
  stackSize: options.stackSize ?? defaultStackSize,
  cpuTimeout: millisecondsOf(options.cpuTimeout),
  maxCalls: options.maxCalls,
  maxConcurrentCalls: options.maxConcurrentCalls,
  maxResultSize: bytesOf(options.maxResultSize),
  maxFileBytes: options.maxFileBytes === undefined ? undefined : bytesOf(options.maxFileBytes),
  maxFileEntries: options.maxFileEntries,
});

export const hasNodeApis = ({ nodeApis, files, mounts, env, argv }: Options): boolean | undefined =>
  nodeApis ?? ((files ?? mounts ?? env ?? argv) && true);

/** Throws a TypeError for a package that is not installed. */
export const withPackages = (options: Options): Options => {
  const { packages = [] } = options;
  if (packages.length === 0) return options;
  return { ...options, hostPackages: new HostPackages(packages, hasNodeApis(options)) };
};

const entryPathOf = ({ fileName = "script.js" }: Options): string =>
  posix.resolve("/", fileName === defaultFileName ? "script.js" : fileName.toWellFormed());

const systemOf = (options: Options): SystemSettings => {
  const { env, argv, files, mounts } = options;
  return { env, argv, files, mounts, entryPath: entryPathOf(options) };
};

/** A script for Node compares its URL with `process.argv[1]`, to tell that it is the entry. */
export const entryModuleOf = (
  text: string,
  options: Options,
  language: LanguageOptions,
): SourceModule => {
  const module = sourceModule(options.fileName ?? defaultFileName, text, language);
  return hasNodeApis(options)
    ? { ...module, url: `file://${encodeURI(entryPathOf(options))}` }
    : module;
};

export const auditorOf = ({
  auditLog,
  onAudit,
  fileName = defaultFileName,
}: Options): AuditListener =>
  both((event: AuditEvent) => {
    if (auditLog !== undefined) appendFileSync(auditLog, auditLine(event, fileName));
  }, onAudit)!;

/** Throws a TypeError if a global cannot cross. */
export const settingsOf = (
  options: Options,
  language: LanguageOptions,
  functions: HostFunctions,
): RealmSettings => ({
  mode: options.mode ?? "bytecode",
  modules: createModules(options, language, functions, options.hostPackages),
  limits: limitsOf(options),
  globals: options.globals && functions.encode(options.globals, "globals"),
  compatGlobals: language.compat.includes("globals"),
  functionConstructor: options.unsafeFunctionConstructor,
  ffi: options.unsafeFfi,
  allowedHosts: options.allowedHosts,
  ...(options.preset === "original" && {
    inspectDepth: presets.original.inspectDepth,
    fetchMaxResponseBytes: presets.original.fetchMaxResponseBytes,
  }),
  deterministic: options.deterministic,
  dropFunctions: options.dropFunctions,
  timers: options.timers,
  webApis: options.webApis,
  nodeApis: hasNodeApis(options),
  unsafeShadowrealm: options.unsafeShadowrealm,
  immutableBuffers: options.immutableBuffers,
  system: systemOf(options),
  capturesOutput: true,
  ...functions.settings,
  onAudit: auditorOf(options),
});

// What each option of the embedding API accepts.

import { types } from "node:util";
import { isGlobalName } from "../../../compiler/globals.js";
import { compatFeatures, type CompatFeature } from "../../../compiler/options.js";
import { parseByteSize } from "../../../project/options/byte-size.js";
import { optionNameOf, presetNames } from "../../../project/options/presets.js";
import { allowedHostForm, hasPath } from "../../../runtime/shim/fetch/allowed-hosts.js";
import { modes } from "../../job.js";
import { checkSystem } from "./check-system.js";
import type { CompatOptions, ResumeOptions, RunOptions, SandboxOptions } from "./options.js";
import { callback, checkByRules, filledText, isObject, type Rule } from "./option-rules.js";

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

const count: Rule = ["a whole number, 0 or more", isCount];
const toggle: Rule = ["true or false", (value) => typeof value === "boolean"];
const texts: Rule = [
  "an array of strings",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
];
const hosts: Rule = [
  `an array of strings, each ${allowedHostForm}`,
  (value) => texts[1](value) && !(value as string[]).some(hasPath),
];
const oneOf = (...choices: readonly string[]): Rule => [
  `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`,
  (value) => choices.includes(value as string),
];

export const compatOptionOf = (feature: CompatFeature | "all"): keyof CompatOptions =>
  optionNameOf(`compat-${feature}`) as keyof CompatOptions;

const duration: Rule = [
  "a number of milliseconds, 0 or more",
  (value) => typeof value === "number" && value >= 0,
];
const size: Rule = [
  'a number of bytes, or a size such as "64MB"',
  (value) => isCount(typeof value === "string" ? parseByteSize(value) : value),
];
const positiveCount: Rule = ["a whole number, 1 or more", (value) => isCount(value) && value !== 0];

const tableOf = (expected: string, accepts: Rule[1]): Rule => [
  `a plain object of ${expected}`,
  (value) => isObject(value) && Object.values(value as object).every(accepts),
];

const commonRules = {
  timeout: duration,
  cpuTimeout: duration,
  maxMemory: size,
  maxResultSize: size,
  maxFileBytes: size,
  maxFileEntries: count,
  env: tableOf("strings", (value) => typeof value === "string" || value === undefined),
  argv: texts,
  files: tableOf(
    "strings or bytes",
    (value) => typeof value === "string" || types.isUint8Array(value),
  ),
  mounts: tableOf("the paths of folders", filledText[1]),
  maxCalls: count,
  maxConcurrentCalls: count,
  onJournal: callback,
  stackSize: count,
  maxInstructions: count,
  globals: ["a plain object", isObject],
  onConsole: callback,
  onAudit: callback,
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
} satisfies Record<string, Rule>;

const runRules: Record<keyof RunOptions, Rule> = {
  ...commonRules,
  fileName: filledText,
};

const resumeRules: Record<keyof ResumeOptions, Rule> = {
  ...commonRules,
  answers: ["a plain object of answers by the ids of their calls", isObject],
};

const sandboxRules: Record<Exclude<keyof SandboxOptions, keyof CompatOptions>, Rule> = {
  ...commonRules,
  ...Object.fromEntries(
    ["all" as const, ...compatFeatures].map((feature) => [compatOptionOf(feature), toggle]),
  ),
  preset: oneOf(...presetNames),
  timers: toggle,
  webApis: toggle,
  nodeApis: toggle,
  unsafeShadowrealm: toggle,
  immutableBuffers: toggle,
  keepErrorCodes: toggle,
  dropFunctions: toggle,
  mapError: callback,
  mode: oneOf(...modes),
  jobs: positiveCount,
  concurrency: positiveCount,
  maxQueued: count,
  maxSessions: count,
  sessionIdleTimeout: duration,
  secret: [
    "a string or bytes, and not empty",
    (value) => (typeof value === "string" || value instanceof Uint8Array) && value.length > 0,
  ],
  execPath: filledText,
  modules: [
    "a plain object or a function",
    (value) => isObject(value) || typeof value === "function",
  ],
  packages: texts,
  allowRead: texts,
  allowedHosts: hosts,
  auditLog: filledText,
  deterministic: toggle,
  sourceType: oneOf("module", "script"),
  strictTypes: toggle,
  stripFences: toggle,
  topLevelReturn: toggle,
  callEntry: toggle,
  typescriptEnums: toggle,
  asi: toggle,
  unsafeFunctionConstructor: toggle,
  unsafeFfi: toggle,
};

const check = (options: RunOptions, rules: Readonly<Record<string, Rule>>): void => {
  checkByRules(options, rules);
  checkSystem(options);
  const builtIn = Object.keys(options.globals ?? {}).find((name) => isGlobalName(name));
  if (builtIn !== undefined) {
    throw new TypeError(`Cannot define the global '${builtIn}': it is a built-in`);
  }
};

export const checkSandboxOptions = (options: SandboxOptions): void => check(options, sandboxRules);

/** `fixed` names the options that were settled earlier: by `prepare`, or by `session`. */
export const checkRunOptions = (
  options: RunOptions,
  fixed: readonly (keyof RunOptions)[] = [],
): void => {
  check(options, runRules);
  const late = fixed.find((name) => options[name] !== undefined);
  if (late !== undefined) {
    throw new TypeError(
      `The option '${late}' cannot change here: give it to prepare() or session()`,
    );
  }
};

export const checkResumption = (state: unknown, options: ResumeOptions): void => {
  if (typeof state !== "string") throw new TypeError("The state must be a string");
  check(options, resumeRules);
};

export const checkSource = (source: unknown): void => {
  if (typeof source !== "string") throw new TypeError("The source must be a string");
};

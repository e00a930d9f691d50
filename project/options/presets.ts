// The one table of presets. The Sandbox option, the flag and config files all read it.

/** Options by their names in a Sandbox. A flag has the same name, with dashes. */
export const presets = {
  agent: {
    compatAll: true,
    stripFences: true,
    topLevelReturn: true,
    callEntry: true,
    typescriptEnums: true,
    timers: true,
    webApis: true,
    nodeApis: true,
    keepErrorCodes: true,
    dropFunctions: true,
  },
  /** The original engine's 0.13. An entry is also a script by default. */
  original: {
    compatGlobals: true,
    compatDefaultExports: true,
    webApis: true,
    immutableBuffers: true,
    inspectDepth: 5,
    fetchMaxResponseBytes: 8 * 2 ** 20,
  },
  /** What a suite takes for granted under Vitest. Of a folder, only `*.test.*` and `*.spec.*` run. */
  vitest: { compatAll: true, typescriptEnums: true, timers: true, webApis: true, nodeApis: true },
} as const satisfies Record<string, Readonly<Record<string, boolean | string | number>>>;

export type PresetName = keyof typeof presets;

export const presetNames = Object.keys(presets) as PresetName[];

/** `compat-all` is `compatAll`. */
export const optionNameOf = (flagName: string): string =>
  flagName.replace(/-./g, (start) => start[1].toUpperCase());

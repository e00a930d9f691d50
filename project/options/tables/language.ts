// How source is read.

import type { CompatFeature } from "../../../compiler/options.js";
import { sourceCommands } from "../commands.js";
import type { Flag } from "../flag.js";
import { presetNames } from "../presets.js";
import { choice, onOrOff } from "../value-types.js";

const language = { group: "Language", commands: sourceCommands } as const;

const compat = (feature: CompatFeature, allowed: string) => ({
  name: `compat-${feature}`,
  type: onOrOff,
  ...language,
  description: `allow ${allowed}`,
});

/** So that a config of the original engine loads, and only the files that need the setting fail. */
const leftOut = (name: string, reason: string) => ({
  name,
  type: onOrOff,
  ...language,
  description: `changes nothing: ${reason}`,
});

export const compatFlags = {
  var: compat("var", "var"),
  function: compat("function", "function declarations and expressions"),
  "loose-equality": compat("loose-equality", "== and !="),
  "traditional-for-loop": compat("traditional-for-loop", "for (;;)"),
  "for-in-loop": compat("for-in-loop", "for...in"),
  "while-loops": compat("while-loops", "while and do...while"),
  label: compat("label", "labels"),
  "arguments-object": compat("arguments-object", "arguments"),
  asi: { ...compat("asi", "missing semicolons"), otherName: "asi" },
  "default-exports": compat("default-exports", "default imports and exports"),
  globals: compat("globals", "parseInt, parseFloat, isNaN and isFinite"),
  typescript: compat("typescript", "namespaces, counted enums, parameter properties and <T>value"),
} satisfies Record<CompatFeature, Flag>;

export const languageFlags = {
  preset: {
    name: "preset",
    type: choice(...presetNames),
    ...language,
    description: "a set of flags; one that is given beside it wins",
  },
  sourceType: {
    name: "source-type",
    type: choice("module", "script"),
    fallback: "module",
    ...language,
    description: "how the entry is read",
  },
  strictTypes: {
    name: "strict-types",
    type: onOrOff,
    ...language,
    description: "enforce type annotations at run time",
  },
  stripFences: {
    name: "strip-fences",
    type: onOrOff,
    ...language,
    description: "ignore a Markdown fence around the entry",
  },
  topLevelReturn: {
    name: "top-level-return",
    type: onOrOff,
    ...language,
    description: "let the entry return its result",
  },
  callEntry: {
    name: "call-entry",
    type: onOrOff,
    ...language,
    description: "call an entry that is a function, or its default export",
  },
  typescriptEnums: {
    name: "typescript-enums",
    type: onOrOff,
    ...language,
    description: "make every enum as TypeScript does",
  },
  nonStrictMode: leftOut("compat-non-strict-mode", "all code is strict"),
  warnsOfExcluded: leftOut("warning-unsupported-features", "an excluded form is an error"),
  moduleSource: leftOut("experimental-js-module-source", "there is no import source"),
  compatAll: {
    name: "compat-all",
    type: onOrOff,
    ...language,
    description: "every --compat flag at once",
  },
} as const satisfies Record<string, Flag>;

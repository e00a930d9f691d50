// The names that a program may use without declaring them.

import type { CompatFeature } from "./options.js";
import { compatGlobalNames, engineGlobalNames } from "./shim/engine-globals.js";
import { shimParts } from "./shim/parts.js";

export { compatGlobalNames };

export const globalNames: ReadonlySet<string> = new Set([
  ...engineGlobalNames,
  ...shimParts.flatMap((part) => part.globals ?? []),
]);

export const testGlobalNames: readonly string[] = [
  "describe",
  "test",
  "it",
  "expect",
  "beforeAll",
  "beforeEach",
  "afterEach",
  "afterAll",
  "onTestFinished",
  "vi",
  "mock",
  "spyOn",
];

export const benchGlobalNames: readonly string[] = ["suite", "bench", "runBenchmarks"];

export const isGlobalName = (name: string, compat: readonly CompatFeature[] = []): boolean =>
  globalNames.has(name) || (compat.includes("globals") && compatGlobalNames.includes(name));

const advice: readonly (readonly [names: string, suggestion: string])[] = [
  ["parseInt", "Use 'Number.parseInt' instead"],
  ["parseFloat", "Use 'Number.parseFloat' instead"],
  ["isNaN", "Use 'Number.isNaN' instead, on a number: Number.isNaN(Number(value))"],
  ["isFinite", "Use 'Number.isFinite' instead, on a number: Number.isFinite(Number(value))"],
  ["eval", "Code cannot be made from a string; use 'JSON.parse' for data"],
  ["escape", "For a URL, use 'encodeURIComponent'; it encodes as UTF-8, which 'escape' does not"],
  ["unescape", "For a URL, use 'decodeURIComponent'; it decodes UTF-8, which 'unescape' does not"],
  [
    "require",
    `Use 'import { name } from "./module.js"' instead, or 'import { default as name }' for all of 'module.exports'`,
  ],
  ["module exports", "Use 'export const name = ...' instead"],
  [
    "__dirname __filename",
    "Use 'import.meta.url' instead: it is the file's URL, not a path, and 'new URL(name, import.meta.url)' is beside it",
  ],
  [
    "process Deno Bun",
    "There is no process or environment; pass values in with '--global name=JSON'",
  ],
  ["global window self", "Use 'globalThis' instead"],
  ["Buffer", "Use 'Uint8Array' with 'TextEncoder', 'TextDecoder' or 'toBase64' instead"],
  [
    "setTimeout setInterval setImmediate clearTimeout clearInterval clearImmediate requestAnimationFrame",
    "There are no timers without '--timers'; call the function directly, or defer it with 'queueMicrotask' or 'await'",
  ],
  ["document navigator location localStorage", "There is no browser; print with 'console.log'"],
  ["alert print", "Use 'console.log' instead"],
  [
    "XMLHttpRequest Request WebSocket",
    "Use 'fetch(url)' with '--allowed-host' instead, or lint and build with '--platform'",
  ],
  ["AbortController AbortSignal", "Requests cannot be aborted; '--timeout' bounds the whole run"],
  ["crypto", "There is no 'crypto'; use 'Math.random', or have the host supply a function"],
  ["WebAssembly Worker", "Only GocciaScript runs here, on one thread"],
  ["ShadowRealm", "Run with '--unsafe-shadowrealm'"],
  [
    "number string boolean unknown",
    "It is a type, and a .js file reads 'new Set<number>' as comparisons: add '()', or name the file .ts",
  ],
  ["FFI", "Run with '--unsafe-ffi', which ends the sandbox"],
  [testGlobalNames.join(" "), "Run this file with 'goccia test'"],
  [benchGlobalNames.join(" "), "Run this file with 'goccia bench'"],
];

/** What to write instead of a global that other hosts have. */
export const suggestionForGlobal = (name: string): string | null =>
  advice.find(([names]) => names.split(" ").includes(name))?.[1] ?? null;

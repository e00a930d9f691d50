// The parts of the standard library that are not V8's own. Each is built from
// `runtime/shim/**/<name>.part.ts` into one script, for realms and bundles alike.

/** The `length` of each method, by the object that holds it. */
export type MemberTable = Readonly<Record<string, Readonly<Record<string, number>>>>;

export interface ShimPart {
  readonly name: string;
  /** Globals that it supplies where the host has none. */
  readonly globals?: readonly string[];
  /** Methods that it supplies where the host has none. */
  readonly members?: MemberTable;
  /** Property names that call for it, besides those in `members`. */
  readonly properties?: readonly string[];
  /** Other parts that it loads. */
  readonly needs?: readonly string[];
  /** A bundle holds its globals in variables, and leaves the host's global object alone. */
  readonly bound?: true;
  /** It installs itself as soon as it is evaluated, which is before the program starts. */
  readonly immediate?: true;
  readonly only?: "bundle";
}

const upsert = { getOrInsert: 2, getOrInsertComputed: 2 };

/** In the order of their installation. */
export const shimParts: readonly ShimPart[] = [
  // A realm has the first three in its boot script.
  {
    name: "symbols",
    properties: ["dispose", "asyncDispose", "metadata", "customMatcher"],
    immediate: true,
    only: "bundle",
  },
  { name: "iterator", globals: ["Iterator"], needs: ["symbols"], immediate: true, only: "bundle" },
  { name: "suppressed-error", globals: ["SuppressedError"], immediate: true, only: "bundle" },
  {
    name: "buffer-transfer",
    properties: ["transfer", "transferToFixedLength", "detached"],
    immediate: true,
    only: "bundle",
  },
  {
    name: "iterator-helpers",
    members: {
      Iterator: { from: 1, concat: 0, zip: 1, zipKeyed: 1 },
      "Iterator.prototype": {
        map: 1,
        filter: 1,
        take: 1,
        drop: 1,
        flatMap: 1,
        chunks: 1,
        windows: 1,
        reduce: 1,
        toArray: 0,
        forEach: 1,
        some: 1,
        every: 1,
        find: 1,
        includes: 1,
        join: 1,
      },
    },
    needs: ["iterator"],
  },
  {
    name: "set-methods",
    members: {
      "Set.prototype": {
        union: 1,
        intersection: 1,
        difference: 1,
        symmetricDifference: 1,
        isSubsetOf: 1,
        isSupersetOf: 1,
        isDisjointFrom: 1,
      },
    },
  },
  { name: "upsert", members: { "Map.prototype": upsert, "WeakMap.prototype": upsert } },
  { name: "group-by", members: { Object: { groupBy: 2 }, Map: { groupBy: 2 } } },
  { name: "from-async", members: { Array: { fromAsync: 1 } } },
  {
    name: "promise",
    members: { Promise: { try: 1, withResolvers: 0, allKeyed: 1, allSettledKeyed: 1 } },
  },
  { name: "is-error", members: { Error: { isError: 1 } } },
  { name: "math", members: { Math: { clamp: 3, sumPrecise: 1 } } },
  { name: "atomics", members: { Atomics: { pause: 0 } } },
  { name: "regexp-escape", members: { RegExp: { escape: 1 } } },
  {
    name: "locale-info",
    members: {
      "Intl.Locale.prototype": {
        getCalendars: 0,
        getCollations: 0,
        getHourCycles: 0,
        getNumberingSystems: 0,
        getTextInfo: 0,
        getTimeZones: 0,
        getWeekInfo: 0,
      },
    },
  },
  {
    name: "float16",
    globals: ["Float16Array"],
    members: { Math: { f16round: 1 }, "DataView.prototype": { getFloat16: 1, setFloat16: 2 } },
  },
  {
    name: "byte-text",
    members: {
      Uint8Array: { fromBase64: 1, fromHex: 1 },
      "Uint8Array.prototype": { toBase64: 0, toHex: 0, setFromBase64: 1, setFromHex: 1 },
    },
  },
  {
    name: "disposal",
    globals: ["DisposableStack", "AsyncDisposableStack"],
    needs: ["symbols", "suppressed-error"],
  },
  {
    name: "temporal",
    globals: ["Temporal"],
    members: { "Date.prototype": { toTemporalInstant: 0 } },
  },
  { name: "json-source", globals: ["JSON"], bound: true, only: "bundle" },

  { name: "console-prefixes", globals: ["console"], bound: true, only: "bundle" },
  { name: "dom-exception", globals: ["DOMException"] },
  { name: "base64", globals: ["atob", "btoa"], needs: ["dom-exception"] },
  { name: "microtask", globals: ["queueMicrotask"], bound: true },
  { name: "structured-clone", globals: ["structuredClone"], needs: ["dom-exception"] },
  { name: "encoding", globals: ["TextEncoder", "TextDecoder"] },
  { name: "performance", globals: ["performance", "Performance"], bound: true },
  { name: "url-parser", needs: ["encoding"], only: "bundle" },
  { name: "url", globals: ["URL", "URLSearchParams"] },
  { name: "fetch", globals: ["fetch", "Headers", "Response"], bound: true },

  { name: "goccia", globals: ["Goccia"], bound: true },
  { name: "semver" },
  { name: "ffi", globals: ["FFI"], bound: true },
  { name: "json5", globals: ["JSON5"], bound: true },
  { name: "jsonl", globals: ["JSONL"], bound: true },
  { name: "yaml", globals: ["YAML"], bound: true },
  { name: "toml", globals: ["TOML"], bound: true },
  { name: "tables", globals: ["CSV", "TSV"], bound: true },
  { name: "wire-decoder", only: "bundle" },
];

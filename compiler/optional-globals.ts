// The globals that a realm has only if an option asks for them. A host may define its own instead.

export interface LibraryFeatures {
  /** `setTimeout` and its kind. */
  readonly timers?: boolean;
  /** `AbortController`, `EventTarget`, `Blob`, `crypto` and `escape`. */
  readonly webApis?: boolean;
  /** `process`, `Buffer`, `require` and Node's modules, over a virtual file system. */
  readonly nodeApis?: boolean;
  readonly unsafeShadowrealm?: boolean;
  /** `transferToImmutable` and its kind, which are members and no globals. */
  readonly immutableBuffers?: boolean;
}

interface OptionalPart {
  /** Of a `<name>.part.ts` file of the shim. */
  readonly name: string;
  readonly feature: keyof LibraryFeatures;
  readonly globals: readonly string[];
}

const optionalParts: readonly OptionalPart[] = [
  {
    name: "timers",
    feature: "timers",
    globals: [
      "setTimeout",
      "setInterval",
      "setImmediate",
      "clearTimeout",
      "clearInterval",
      "clearImmediate",
    ],
  },
  {
    name: "events",
    feature: "webApis",
    globals: ["AbortController", "AbortSignal", "CustomEvent", "Event", "EventTarget"],
  },
  { name: "web-crypto", feature: "webApis", globals: ["crypto"] },
  { name: "blob", feature: "webApis", globals: ["Blob"] },
  { name: "shadow-realm", feature: "unsafeShadowrealm", globals: ["ShadowRealm"] },
  { name: "node-buffer", feature: "nodeApis", globals: ["Buffer"] },
  { name: "node-process", feature: "nodeApis", globals: ["process"] },
  {
    name: "node-globals",
    feature: "nodeApis",
    globals: ["require", "module", "exports", "global", "__filename", "__dirname"],
  },
];

export const optionalPartsFor = (features: LibraryFeatures): OptionalPart[] =>
  optionalParts.filter(({ feature }) => features[feature] === true);

/** The engine's own, which a realm otherwise removes. */
export const keptGlobalsFor = ({ webApis }: LibraryFeatures): string[] =>
  webApis === true ? ["escape", "unescape"] : [];

export const optionalGlobalsFor = (features: LibraryFeatures): string[] => [
  ...optionalPartsFor(features).flatMap(({ globals }) => globals),
  ...keptGlobalsFor(features),
];

// The globals that a realm has only if an option asks for them. A host may define its own instead.

export interface LibraryFeatures {
  /** `setTimeout` and its kind. */
  readonly timers?: boolean;
  /** `AbortController`, `EventTarget` and `crypto`. */
  readonly webApis?: boolean;
  /** `process`, `Buffer`, `require` and Node's modules, over a virtual file system. */
  readonly nodeApis?: boolean;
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
];

export const optionalPartsFor = (features: LibraryFeatures): OptionalPart[] =>
  optionalParts.filter(({ feature }) => features[feature] === true);

export const optionalGlobalsFor = (features: LibraryFeatures): string[] =>
  optionalPartsFor(features).flatMap(({ globals }) => globals);

// `Goccia` and `FFI`.

declare namespace Goccia {
  interface Feature {
    readonly name: string;
    readonly link: string;
  }

  const version: string;
  const commit: string;
  const build: { readonly os: string; readonly arch: string; readonly date: string };
  /** By year. */
  const spec: Readonly<Record<string, readonly Feature[]>>;
  /** By stage, as in `"stage-3"`. */
  const proposal: Readonly<Record<string, readonly Feature[]>>;
  /** The globals and members that this host lacked, and the shim supplies. */
  const shims: readonly string[];
  /** Of those, the globals that are not ECMAScript's. */
  const runtimeGlobals: readonly string[];
  /** In a bundle, a figure that the host does not give is null. */
  const gc: {
    (): void;
    readonly bytesAllocated: number | null;
    readonly maxBytes: number | null;
    readonly suggestedMaxBytes: number | null;
  };

  /** The npm package `semver`. */
  namespace semver {
    type Version = string | SemVer;
    type Options = boolean | { loose?: boolean; includePrerelease?: boolean };
    type ReleaseType =
      "major" | "premajor" | "minor" | "preminor" | "patch" | "prepatch" | "prerelease";
    type Order = -1 | 0 | 1;

    class SemVer {
      constructor(version: Version, options?: Options);
      raw: string;
      version: string;
      major: number;
      minor: number;
      patch: number;
      prerelease: readonly (string | number)[];
      build: readonly string[];
      format(): string;
      compare(other: Version): Order;
      compareMain(other: Version): Order;
      comparePre(other: Version): Order;
      compareBuild(other: Version): Order;
      inc(release: ReleaseType, identifier?: string): SemVer;
    }

    class Comparator {
      constructor(comparator: string | Comparator, options?: Options);
      operator: string;
      semver: SemVer;
      value: string;
      test(version: Version): boolean;
      intersects(other: Comparator, options?: Options): boolean;
    }

    class Range {
      constructor(range: string | Range, options?: Options);
      raw: string;
      range: string;
      set: readonly (readonly Comparator[])[];
      format(): string;
      test(version: Version): boolean;
      intersects(other: Range, options?: Options): boolean;
    }

    const SEMVER_SPEC_VERSION: "2.0.0";
    const RELEASE_TYPES: readonly ReleaseType[];
    const valid: (version: unknown, options?: Options) => string | null;
    const clean: typeof valid, validRange: typeof valid;
    const parse: (version: unknown, options?: Options) => SemVer | null;
    const coerce: typeof parse, minVersion: typeof parse;
    const major: (version: Version, options?: Options) => number;
    const minor: typeof major, patch: typeof major;
    const gt: (left: Version, right: Version, options?: Options) => boolean;
    const gte: typeof gt, lt: typeof gt, lte: typeof gt, eq: typeof gt, neq: typeof gt;
    const compare: (left: Version, right: Version, options?: Options) => Order;
    const rcompare: typeof compare, compareBuild: typeof compare, compareLoose: typeof compare;
    const sort: <Item extends Version>(versions: Item[], options?: Options) => Item[];
    const rsort: typeof sort;
    const satisfies: (version: Version, range: string | Range, options?: Options) => boolean;
    const gtr: typeof satisfies, ltr: typeof satisfies;
    const maxSatisfying: <Item extends Version>(
      versions: readonly Item[],
      range: string | Range,
      options?: Options,
    ) => Item | null;
    const minSatisfying: typeof maxSatisfying;
    const intersects: (left: string | Range, right: string | Range, options?: Options) => boolean;
    const subset: typeof intersects;
    function inc(version: Version, release: ReleaseType, identifier?: string): string | null;
    function prerelease(version: Version, options?: Options): (string | number)[] | null;
    function cmp(left: Version, operator: string, right: Version, options?: Options): boolean;
    function diff(left: Version, right: Version): ReleaseType | null;
    function outside(
      version: Version,
      range: string | Range,
      side: ">" | "<",
      options?: Options,
    ): boolean;
    function simplifyRange(
      versions: string[],
      range: string | Range,
      options?: Options,
    ): string | Range;
    function toComparators(range: string | Range, options?: Options): string[][];
    const classes: Pick<typeof semver, "SemVer" | "Comparator" | "Range">;
    const functions: Record<string, (...values: Data[]) => Data>, ranges: typeof functions;
  }

  type ForeignType =
    | `${"i" | "u"}${8 | 16 | 32 | 64}`
    | "f32"
    | "f64"
    | "pointer"
    | "cstring"
    | "utf8string"
    | "bool"
    | ForeignDescriptor;

  interface ForeignDescriptor {
    readonly kind: "struct" | "union" | "array" | "callback" | "nullable";
    readonly size: number;
  }

  interface ForeignAggregate extends ForeignDescriptor {
    readonly alignment: number;
    readonly length?: number;
    create(initial?: object): Data;
  }

  interface ForeignCallback extends ForeignDescriptor {
    create(
      callback: (...values: Data[]) => unknown,
    ): ForeignPointer & { readonly closed: boolean; close(): void };
  }

  interface ForeignSignature {
    args?: readonly ForeignType[];
    returns?: ForeignType | "void";
    variadic?: boolean;
  }

  interface ForeignPointer {
    readonly address: number;
    readonly isNull: boolean;
  }

  interface ForeignLibrary {
    readonly path: string;
    readonly closed: boolean;
    bind(name: string, signature: ForeignSignature): (...values: unknown[]) => Data;
    symbol(name: string): ForeignPointer;
    close(): void;
  }
}

/** Only under `--unsafe-ffi`, which ends the sandbox. */
declare var FFI: {
  open(path: string): Goccia.ForeignLibrary;
  struct(fields: Record<string, Goccia.ForeignType>): Goccia.ForeignAggregate;
  union(fields: Record<string, Goccia.ForeignType>): Goccia.ForeignAggregate;
  array(element: Goccia.ForeignType, length: number): Goccia.ForeignAggregate;
  callback(signature: Goccia.ForeignSignature): Goccia.ForeignCallback;
  nullable(type: "utf8string"): Goccia.ForeignDescriptor;
  varargs(types: readonly Goccia.ForeignType[], values: readonly unknown[]): object;
  metadata(value: object): {
    buffer: ArrayBuffer;
    byteOffset: number;
    size: number;
    length?: number;
  };
  readonly nullptr: Goccia.ForeignPointer;
  readonly suffix: ".so" | ".dylib" | ".dll";
};

// Standard and proposed members that TypeScript's `ESNext` library lacks.

interface SymbolConstructor {
  readonly customMatcher: unique symbol;
}

interface Math {
  clamp(value: number, min: number, max: number): number;
  sumPrecise(values: Iterable<number>): number;
}

interface Map<K, V> {
  getOrInsert(key: K, value: V): V;
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
}

interface WeakMap<K extends WeakKey, V> {
  getOrInsert(key: K, value: V): V;
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
}

interface RegExpConstructor {
  escape(text: string): string;
}

interface JSON {
  parse(text: string, reviver: Goccia.Reviver): Goccia.Data;
  rawJSON(text: string | number | bigint | boolean | null): { readonly rawJSON: string };
  isRawJSON(value: unknown): value is { readonly rawJSON: string };
}

declare namespace Goccia {
  interface Base64Options {
    alphabet?: "base64" | "base64url";
    lastChunkHandling?: "loose" | "strict" | "stop-before-partial";
  }

  type Yielded<Source> = Source extends Iterable<infer Item> | Iterator<infer Item> ? Item : never;
  type Zipped<Sources, Padding = never> = IteratorObject<
    { -readonly [Key in keyof Sources]: Yielded<Sources[Key]> | Padding },
    undefined
  >;
}

interface Uint8ArrayConstructor {
  fromBase64(text: string, options?: Goccia.Base64Options): Uint8Array<ArrayBuffer>;
  fromHex(text: string): Uint8Array<ArrayBuffer>;
}

interface Uint8Array {
  toBase64(options?: { alphabet?: "base64" | "base64url"; omitPadding?: boolean }): string;
  toHex(): string;
  setFromBase64(text: string, options?: Goccia.Base64Options): { read: number; written: number };
  setFromHex(text: string): { read: number; written: number };
}

interface IteratorObject<T> {
  chunks(size: number): IteratorObject<T[], undefined>;
  windows(size: number, undersized?: "only-full" | "allow-partial"): IteratorObject<T[], undefined>;
  includes(value: T, skipCount?: number): boolean;
  join(separator?: string): string;
}

interface IteratorConstructor {
  concat<Item>(...iterables: Iterable<Item>[]): IteratorObject<Item, undefined>;
  zip<const Sources extends readonly object[]>(
    sources: Sources,
    options?: { mode?: "shortest" | "strict" },
  ): Goccia.Zipped<Sources>;
  zip<const Sources extends readonly object[], Padding = undefined>(
    sources: Sources,
    options: { mode: "longest"; padding?: Iterable<Padding> },
  ): Goccia.Zipped<Sources, Padding>;
  zipKeyed<Sources extends object>(
    sources: Sources,
    options?: { mode?: "shortest" | "strict" },
  ): Goccia.Zipped<Sources>;
  zipKeyed<Sources extends object, Padding = undefined>(
    sources: Sources,
    options: { mode: "longest"; padding?: Record<PropertyKey, Padding> },
  ): Goccia.Zipped<Sources, Padding>;
}

interface PromiseConstructor {
  allKeyed<Values extends object>(
    values: Values,
  ): Promise<{ [Key in keyof Values]: Awaited<Values[Key]> }>;
  allSettledKeyed<Values extends object>(
    values: Values,
  ): Promise<{ [Key in keyof Values]: PromiseSettledResult<Awaited<Values[Key]>> }>;
}

interface ImportMeta {
  url: string;
  resolve(specifier: string): string;
}

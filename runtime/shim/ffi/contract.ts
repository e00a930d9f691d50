// Between the realm's `FFI` and koffi. Buffers pass as themselves, so C sees the program's memory.

export const foreignTypes = [
  "i8",
  "i16",
  "i32",
  "i64",
  "u8",
  "u16",
  "u32",
  "u64",
  "f32",
  "f64",
  "pointer",
  "cstring",
  "bool",
  "void",
] as const;

export type ForeignType = (typeof foreignTypes)[number];

/** A pointer is a BigInt, or as an argument also a view of bytes. */
export type ForeignFunction = (...values: unknown[]) => unknown;

export interface ForeignLibrary {
  bind(name: string, parameters: readonly ForeignType[], result: ForeignType): ForeignFunction;
  symbol(name: string): bigint;
  close(): void;
}

export interface ForeignInterface {
  readonly suffix: string;
  open(path: string): ForeignLibrary;
}

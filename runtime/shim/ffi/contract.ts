// Between the realm's `FFI` and koffi. Buffers pass as themselves, so C sees the program's memory.

/** With the size of each in bytes, which is also its alignment. Pointers have 64 bits. */
// prettier-ignore
export const scalarSizes = {
  i8: 1, i16: 2, i32: 4, i64: 8, u8: 1, u16: 2, u32: 4, u64: 8, f32: 4, f64: 8,
  pointer: 8, cstring: 8, utf8string: 8, bool: 1, void: 0,
} as const;

export type Scalar = keyof typeof scalarSizes;

export interface Member {
  readonly type: ForeignType;
  readonly offset: number;
}

/** A struct, a union or an array. It crosses as its bytes. */
export interface Layout {
  readonly kind: "struct" | "union" | "array";
  readonly size: number;
  readonly alignment: number;
  /** An array lists only its first. */
  readonly members: readonly Member[];
}

export type ForeignType = Scalar | Layout;

export interface Signature {
  readonly parameters: readonly ForeignType[];
  readonly result: ForeignType;
}

/** A pointer is a BigInt, or as an argument also a view of bytes. */
export type ForeignFunction = (
  values: readonly unknown[],
  tail?: readonly ForeignType[],
) => unknown;

export interface ForeignLibrary {
  /** A variadic function is also given the types of the values beyond its parameters. */
  bind(name: string, signature: Signature, isVariadic: boolean): ForeignFunction;
  symbol(name: string): bigint;
  close(): void;
}

export interface ForeignInterface {
  readonly suffix: string;
  open(path: string): ForeignLibrary;
  /** Gives the address at which C can call it. It must not throw. */
  register(signature: Signature, callback: (values: readonly unknown[]) => unknown): bigint;
  unregister(address: bigint): void;
}

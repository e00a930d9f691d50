// Our types as koffi's, and values from the one form to the other.

import {
  scalarSizes,
  type ForeignType,
  type Layout,
  type Scalar,
} from "../../../runtime/shim/ffi/contract.js";

export type KoffiType = string | object;

/** What we use of it: its own types are absent wherever it is. */
export interface Koffi {
  load(path: string): {
    func(
      name: string,
      result: KoffiType,
      parameters: KoffiType[],
    ): (...values: unknown[]) => unknown;
    symbol(name: string): unknown;
    unload(): void;
  };
  address(pointer: unknown): bigint;
  struct(members: Record<string, KoffiType>): object;
  array(element: KoffiType, length: number, hint: "Array"): object;
  pointer(type: KoffiType): object;
  proto(result: KoffiType, parameters: KoffiType[]): object;
  register(callback: (...values: unknown[]) => unknown, type: KoffiType): bigint;
  unregister(address: bigint): void;
  decode(bytes: Uint8Array, type: KoffiType): unknown;
  encode(bytes: Uint8Array, type: KoffiType, value: unknown): void;
}

// prettier-ignore
const cTypes: Readonly<Record<Scalar, string>> = {
  i8: "int8_t", i16: "int16_t", i32: "int32_t", i64: "int64_t",
  u8: "uint8_t", u16: "uint16_t", u32: "uint32_t", u64: "uint64_t", f32: "float", f64: "double",
  pointer: "void *", cstring: "const char *", utf8string: "const char *", bool: "bool", void: "void",
};

const sizeOf = (type: ForeignType): number =>
  typeof type === "string" ? scalarSizes[type] : type.size;

/** The scalars that lie, at least in part, from `start` up to `end`. */
const scalarsIn = (type: ForeignType, start: number, end: number): Scalar[] => {
  if (end <= 0 || start >= sizeOf(type)) return [];
  if (typeof type === "string") return [type];
  const [first] = type.members;
  const step = sizeOf(first.type);
  const members =
    type.kind === "array"
      ? Array.from({ length: type.size / step }, (_, at) => ({ ...first, offset: at * step }))
      : type.members;
  return members.flatMap((each) => scalarsIn(each.type, start - each.offset, end - each.offset));
};

/** No convention passes a larger aggregate in registers. */
const largestInRegisters = 32;

/**
 * A calling convention asks only an aggregate's size and alignment, and which of its parts hold
 * nothing but floating point. A struct that agrees in those stands for it, even for a union.
 */
const standInFor = (koffi: Koffi, layout: Layout): object => {
  const { size, alignment } = layout;
  const integer = `uint${alignment * 8}_t`;
  if (size > largestInRegisters)
    return koffi.struct({ all: koffi.array(integer, size / alignment, "Array") });
  const parts = Array.from({ length: size / alignment }, (_, index) => {
    const scalars = scalarsIn(layout, index * alignment, (index + 1) * alignment);
    const isFloat = scalars.length > 0 && scalars.every((scalar) => scalar[0] === "f");
    return [`part${index}`, isFloat ? (alignment === 8 ? "double" : "float") : integer];
  });
  return koffi.struct(Object.fromEntries(parts));
};

export class ForeignTypes {
  readonly #koffi: Koffi;
  readonly #standIns = new WeakMap<Layout, object>();

  constructor(koffi: Koffi) {
    this.#koffi = koffi;
  }

  typeOf(type: ForeignType): KoffiType {
    if (typeof type === "string") return cTypes[type];
    if (!this.#standIns.has(type)) this.#standIns.set(type, standInFor(this.#koffi, type));
    return this.#standIns.get(type)!;
  }

  toKoffi(value: unknown, type: ForeignType): unknown {
    if (typeof type !== "string") return this.#koffi.decode(value as Uint8Array, this.typeOf(type));
    return type === "pointer" && value === 0n ? null : value;
  }

  fromKoffi(value: unknown, type: ForeignType): unknown {
    if (type === "pointer") return value === null ? 0n : this.#koffi.address(value);
    if (typeof type === "string") return value;
    const bytes = new Uint8Array(type.size);
    this.#koffi.encode(bytes, this.typeOf(type), value);
    return bytes;
  }
}

// The values of structs, unions and arrays: views of a buffer, with a property for each member.

import { describe, isObject } from "../support/operations.js";
import { define } from "../support/properties.js";
import type { Scalar } from "./contract.js";
import { FFIPointer } from "./pointer.js";
import { toAddress, toScalar } from "./scalars.js";
import { isAggregate, lengthOf, sizeOf, type Aggregate, type Field, type Type } from "./types.js";

interface Storage {
  readonly type: Aggregate;
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
}

const storages = new WeakMap<object, Storage>();

// prettier-ignore
const accessors = {
  i8: "Int8", i16: "Int16", i32: "Int32", i64: "BigInt64", u8: "Uint8", u16: "Uint16", u32: "Uint32",
  u64: "BigUint64", f32: "Float32", f64: "Float64", bool: "Uint8", pointer: "BigUint64",
} as const;

type Stored = keyof typeof accessors;

const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

const bytesIn = ({ type, buffer, byteOffset }: Storage): Uint8Array<ArrayBuffer> => {
  if (buffer.byteLength === 0) throw new TypeError(`The buffer of this ${type.kind} is detached`);
  return new Uint8Array(buffer, byteOffset, type.size);
};

const viewOf = (storage: Storage): DataView =>
  new DataView(bytesIn(storage).buffer, storage.byteOffset);

/** Null for anything but an aggregate's value. */
export const aggregateBytes = (value: unknown): Uint8Array | null => {
  const storage = isObject(value) && storages.get(value);
  return storage ? bytesIn(storage) : null;
};

/** Two types of the same layout are still two. */
export const bytesOfType = (type: Aggregate, value: unknown): Uint8Array => {
  if (isObject(value) && storages.get(value)?.type === type) return aggregateBytes(value)!;
  throw new TypeError(
    `Expected a value from the 'create' of this ${type.kind}, not ${describe(value)}`,
  );
};

const read = (storage: Storage, { declared, type, offset }: Field): unknown => {
  const view = viewOf(storage);
  if (isAggregate(declared))
    return valueOver({ ...storage, type: declared, byteOffset: storage.byteOffset + offset });
  const value = view[`get${accessors[type as Stored]}`](offset, isLittleEndian);
  if (type === "pointer") return new FFIPointer(value as bigint);
  if (type === "bool") return value !== 0;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
};

const storable = (type: Type, value: unknown): unknown => {
  if (type === "pointer" || typeof type !== "string") return toAddress(value);
  const scalar = toScalar(value, type as Scalar) as number;
  return type === "i64" || type === "u64" ? BigInt(scalar) : Number(scalar);
};

const write = (storage: Storage, { declared, type, offset }: Field, value: unknown): void => {
  if (isAggregate(declared)) return bytesIn(storage).set(bytesOfType(declared, value), offset);
  const stored = storable(declared, value) as never;
  viewOf(storage)[`set${accessors[type as Stored]}`](offset, stored, isLittleEndian);
};

const fieldsOf = (type: Aggregate): readonly Field[] => {
  if (type.kind !== "array") return type.members;
  const [first] = type.members;
  return Array.from({ length: lengthOf(type) }, (_, index) => ({
    ...first,
    name: `${index}`,
    offset: index * sizeOf(first.declared),
  }));
};

const metadataIn = (storage: Storage): object => {
  const { type, byteOffset } = storage;
  const { buffer } = bytesIn(storage);
  const { size, kind } = type;
  return { buffer, byteOffset, size, ...(kind === "array" && { length: lengthOf(type) }) };
};

export const metadataOf = (value: unknown): object => {
  const storage = isObject(value) && storages.get(value);
  if (storage) return metadataIn(storage);
  throw new TypeError(`${describe(value)} is no value of a struct, a union or an array`);
};

/** A field hides the metadata of its name. */
const valueOver = (storage: Storage): object => {
  const value = Object.create(metadataIn(storage));
  storages.set(value, storage);
  for (const field of fieldsOf(storage.type)) {
    const set = (given: unknown): void => write(storage, field, given);
    define(value, field.name, { get: () => read(storage, field), set, enumerable: true });
  }
  return value;
};

export const valueOfBytes = (type: Aggregate, bytes: Uint8Array): object =>
  valueOver({ type, buffer: new Uint8Array(bytes).buffer, byteOffset: 0 });

export const createValue = (type: Aggregate, initial: unknown = {}): object => {
  if (!isObject(initial))
    throw new TypeError(`A ${type.kind} cannot be made of ${describe(initial)}`);
  const value = valueOver({ type, buffer: new ArrayBuffer(type.size), byteOffset: 0 });
  const given = Object.entries(initial);
  if (type.kind === "union" && given.length > 1)
    throw new TypeError("A union starts with one field");
  for (const [name, member] of given) {
    if (!Object.hasOwn(value, name)) throw new TypeError(`This ${type.kind} has no '${name}'`);
    Reflect.set(value, name, member);
  }
  return value;
};

// Calls in both directions. An error in a callback waits for the native call to return.

import { bytesOf } from "../support/bytes.js";
import { describe, isObject, requireCallable, requireString } from "../support/operations.js";
import { nameClass } from "../support/properties.js";
import { aggregateBytes, bytesOfType, valueOfBytes } from "./aggregates.js";
import type { ForeignFunction, Signature } from "./contract.js";
import { attempt, foreignInterface } from "./native.js";
import { FFIPointer } from "./pointer.js";
import { toAddress, toScalar } from "./scalars.js";
import {
  checkParameters,
  foreignTypeOf,
  isAggregate,
  isText,
  type Callable,
  type Type,
} from "./types.js";

const mostCallbacks = 64;
let openCallbacks = 0;

/** What a callback threw during the innermost native call. */
let failure: { readonly thrown: unknown } | null = null;

export const signatureOf = ({ parameters, result }: Callable): Signature => {
  checkParameters(parameters);
  return { parameters: parameters.map(foreignTypeOf), result: foreignTypeOf(result) };
};

const fromForeign = (value: unknown, type: Type): unknown => {
  if (isAggregate(type)) return valueOfBytes(type, value as Uint8Array);
  return foreignTypeOf(type) === "pointer" ? new FFIPointer(value as bigint) : value;
};

const toPointer = (value: unknown): unknown => {
  const pointer = isObject(value)
    ? (FFIPointer.addressOf(value) ?? aggregateBytes(value) ?? bytesOf(value))
    : null;
  if (pointer !== null || value === null) return pointer;
  throw new TypeError(
    `A pointer must be an FFIPointer, a buffer, a typed array or null, not ${describe(value)}`,
  );
};

const toText = (value: unknown, type: Type): string | null => {
  if (value === null && type !== "utf8string") return null;
  const text = type === "utf8string" ? `${value}` : requireString(value, "A C string");
  if (type === "cstring" || (text.isWellFormed() && !text.includes("\0"))) return text;
  throw new TypeError("A C string can hold neither NUL nor half a surrogate pair");
};

/** A function gets a handle, which is added to `scoped`. */
const toForeign = (value: unknown, type: Type, scoped?: FFICallback[]): unknown => {
  if (isText(type)) return toText(value, type);
  if (isAggregate(type)) return bytesOfType(type, value);
  if (type === "pointer") return scoped ? toPointer(value) : toAddress(value);
  if (typeof type === "string") return type === "void" ? undefined : toScalar(value, type);
  if (typeof value !== "function" || scoped === undefined) {
    if (value instanceof FFICallback) value.requireType(type as Callable);
    return toAddress(value);
  }
  scoped.push(new FFICallback(type as Callable, value));
  return toAddress(scoped.at(-1));
};

const zeroOf = (type: Type): unknown => {
  if (isAggregate(type)) return new Uint8Array(type.size);
  return type === "bool" ? false : foreignTypeOf(type) === "pointer" ? 0n : 0;
};

export class FFICallback extends FFIPointer {
  readonly #type: Callable;
  /** Shared with the pointer's check, which has to exist before `this` does. */
  readonly #state: { address: bigint | null };

  constructor(type: Callable, given: unknown) {
    const callable = requireCallable(given);
    if (openCallbacks === mostCallbacks)
      throw new RangeError(`At most ${mostCallbacks} callbacks can be open at once`);
    const signature = signatureOf(type);
    const serve = (values: readonly unknown[]): unknown => {
      try {
        if (failure !== null) return zeroOf(type.result);
        const converted = type.parameters.map((each, index) => fromForeign(values[index], each));
        return toForeign(callable(...converted), type.result);
      } catch (thrown) {
        failure = { thrown };
        return zeroOf(type.result);
      }
    };
    const address = attempt(() => foreignInterface().register(signature, serve));
    const state: { address: bigint | null } = { address };
    super(address, () => {
      if (state.address === null) throw new TypeError("The callback is closed");
    });
    this.#type = type;
    this.#state = state;
    openCallbacks++;
  }

  override get address(): number {
    return Number(FFIPointer.addressOf(this));
  }

  get closed(): boolean {
    return this.#state.address === null;
  }

  close(): void {
    const { address } = this.#state;
    if (address === null) return;
    this.#state.address = null;
    openCallbacks--;
    foreignInterface().unregister(address);
  }

  requireType(type: Callable): void {
    if (type !== this.#type) throw new TypeError("The callback is of another type");
  }
}

nameClass(FFICallback, "FFICallback");

/** `tail` has the types of the values beyond the parameters. `check` runs after the conversions. */
export const callForeign = (
  call: ForeignFunction,
  { parameters, result }: Callable,
  values: readonly unknown[],
  tail: readonly Type[],
  check: () => unknown,
): unknown => {
  const scoped: FFICallback[] = [];
  const outer = failure;
  try {
    const types = [...parameters, ...tail];
    checkParameters(types);
    const converted = types.map((type, index) => toForeign(values[index], type, scoped));
    check();
    failure = null as typeof failure;
    const returned = attempt(() => call(converted, tail.map(foreignTypeOf)));
    if (failure !== null) throw failure.thrown;
    return fromForeign(returned, result);
  } finally {
    failure = outer;
    for (const callback of scoped) callback.close();
  }
};

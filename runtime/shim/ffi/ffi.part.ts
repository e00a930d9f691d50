// `FFI`, under `--unsafe-ffi`. That ends the sandbox, so this part does not guard against patches.

import { requireString } from "../support/operations.js";
import { createNamespace, define, nameClass } from "../support/properties.js";
import { createValue, metadataOf } from "./aggregates.js";
import { callForeign, FFICallback, signatureOf } from "./calls.js";
import type { ForeignLibrary } from "./contract.js";
import { attempt, foreignInterface } from "./native.js";
import { FFIPointer } from "./pointer.js";
import {
  arrayOf,
  describedTypes,
  isText,
  lengthOf,
  nullableText,
  recordOf,
  sizeOf,
  toCallable,
  toParameter,
  type Aggregate,
  type Type,
} from "./types.js";

/** By what `FFI.varargs` gave. */
const tails = new WeakMap<object, { types: readonly Type[]; values: readonly unknown[] }>();

class FFILibrary {
  readonly #path: string;
  /** Null once closed. */
  #library: ForeignLibrary | null;
  /** A callback may close the library that is calling it, which is then unloaded afterwards. */
  #calls = 0;

  constructor(path: string) {
    const native = foreignInterface();
    this.#path = path;
    this.#library = attempt(() => native.open(path));
  }

  get path(): string {
    return this.#path;
  }

  get closed(): boolean {
    return this.#library === null;
  }

  bind(name: unknown, signature: unknown): (...values: unknown[]) => unknown {
    const library = this.#stillOpen();
    const symbol = requireString(name, "The function's name");
    const type = toCallable(signature);
    const foreign = signatureOf(type);
    const call = attempt(() => library.bind(symbol, foreign, type.isVariadic));
    const count = type.parameters.length + Number(type.isVariadic);

    const bound = (...values: unknown[]): unknown => {
      if (values.length !== count)
        throw new TypeError(`'${symbol}' takes ${count} arguments, not ${values.length}`);
      const tail = type.isVariadic ? tails.get(Object(values.pop())) : { types: [], values: [] };
      if (tail === undefined) throw new TypeError(`'${symbol}' takes FFI.varargs(...) last`);
      const all = [...values, ...tail.values];
      this.#stillOpen();
      this.#calls++;
      try {
        return callForeign(call, type, all, tail.types, () => this.#stillOpen());
      } finally {
        if (--this.#calls === 0 && this.closed) library.close();
      }
    };
    define(bound, "name", { value: symbol });
    define(bound, "length", { value: count });
    return bound;
  }

  symbol(name: unknown): FFIPointer {
    const library = this.#stillOpen();
    const symbol = requireString(name, "The symbol's name");
    return new FFIPointer(
      attempt(() => library.symbol(symbol)),
      () => this.#stillOpen(),
    );
  }

  close(): void {
    if (this.#calls === 0) this.#library?.close();
    this.#library = null;
  }

  #stillOpen(): ForeignLibrary {
    if (this.#library === null) throw new TypeError(`The library '${this.#path}' is closed`);
    return this.#library;
  }
}

nameClass(FFILibrary, "FFILibrary");

const descriptorOf = (type: Exclude<Type, string>, members: object): object => {
  const descriptor = Object.freeze({ kind: type.kind, size: sizeOf(type), ...members });
  describedTypes.set(descriptor, type);
  return descriptor;
};

const describeAggregate = (type: Aggregate): object =>
  descriptorOf(type, {
    alignment: type.alignment,
    ...(type.kind === "array" && { length: lengthOf(type) }),
    create: (initial: unknown) => createValue(type, initial),
  });

export const part = {
  FFI: createNamespace("FFI", {
    open: (path: unknown) => new FFILibrary(requireString(path, "The library's path")),
    struct: (fields: unknown) => describeAggregate(recordOf("struct", fields)),
    union: (fields: unknown) => describeAggregate(recordOf("union", fields)),
    array: (element: unknown, length: unknown) => describeAggregate(arrayOf(element, length)),
    metadata: metadataOf,

    callback(signature: unknown): object {
      const type = toCallable(signature);
      if (type.isVariadic) throw new TypeError("A callback cannot be variadic");
      if (isText(type.result) || type.parameters.includes(nullableText))
        throw new TypeError("A callback can neither return a text nor take a nullable one");
      const create = (callable: unknown) => new FFICallback(type, callable);
      return descriptorOf(type, { alignment: sizeOf(type), create });
    },

    nullable(type: unknown): object {
      if (type !== "utf8string") throw new TypeError("Only 'utf8string' can be nullable");
      return descriptorOf(nullableText, {});
    },

    varargs(types: unknown, values: unknown): object {
      if (!Array.isArray(types) || !Array.isArray(values) || types.length !== values.length)
        throw new TypeError("FFI.varargs takes an array of types, and one of as many values");
      const tail = Object.freeze({});
      tails.set(tail, { types: Array.from(types, toParameter), values: [...values] });
      return tail;
    },

    nullptr: new FFIPointer(0n),
    get suffix(): string {
      return foreignInterface().suffix;
    },
  }),
};

// `FFI`, under `--unsafe-ffi`.

import { environment } from "../environment.js";
import { customInspect } from "../inspect/options.js";
import {
  apply,
  arrayIncludes,
  arrayJoin,
  bigIntToString,
  isArray,
  stringStartsWith,
} from "../../engine/primordials.js";
import { bytesOf } from "../support/bytes.js";
import { mapList } from "../../engine/lists.js";
import {
  describe,
  isObject,
  requireObject,
  requireString,
  toIntegerOrInfinity,
  toNumber,
} from "../support/operations.js";
import { createNamespace, define, nameClass } from "../support/properties.js";
import {
  type ForeignInterface,
  type ForeignLibrary,
  type ForeignType,
  foreignTypes,
} from "./contract.js";

const mostParameters = 8;

const foreignInterface = (): ForeignInterface => {
  const found = environment.host?.operate("foreignInterface");
  if (found !== undefined) return found as ForeignInterface;
  throw new TypeError("FFI is not in a bundle: it needs 'goccia run --unsafe-ffi'");
};

/** Makes the host's error one of the realm's. */
const attempt = <Result>(work: () => Result): Result => {
  try {
    return work();
  } catch (error) {
    throw new TypeError((error as Error).message);
  }
};

let addressOf: (value: object) => bigint | undefined;

class FFIPointer {
  readonly #address: bigint;

  static {
    addressOf = (value) => (#address in value ? value.#address : undefined);
  }

  constructor(address: bigint) {
    this.#address = address;
  }

  get address(): number {
    return Number(this.#address);
  }

  get isNull(): boolean {
    return this.#address === 0n;
  }

  [customInspect](): string {
    return `FFIPointer <0x${bigIntToString(this.#address, 16)}>`;
  }
}

const toType = (name: unknown): ForeignType => {
  if (arrayIncludes<unknown>(foreignTypes, name)) return name as ForeignType;
  throw new TypeError(
    `${describe(name)} is no FFI type; use one of ${arrayJoin(foreignTypes, ", ")}`,
  );
};

const toPointer = (value: unknown): unknown => {
  if (value === null) return null;
  const pointer = isObject(value) ? (addressOf(value) ?? bytesOf(value)) : null;
  if (pointer !== null) return pointer;
  throw new TypeError(
    `A pointer must be an FFIPointer, a buffer, a typed array or null, not ${describe(value)}`,
  );
};

const toArgument = (value: unknown, type: ForeignType): unknown => {
  if (type === "pointer") return toPointer(value);
  if (type === "cstring") return value === null ? null : requireString(value, "A cstring");
  if (type === "bool") return !!value;
  if (stringStartsWith(type, "f")) return toNumber(value);
  return typeof value === "bigint" ? value : toIntegerOrInfinity(value);
};

class FFILibrary {
  readonly #path: string;
  /** Null once closed. */
  #library: ForeignLibrary | null;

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
    const { args = [], returns = "void" } = requireObject(signature, "The signature");
    if (!isArray(args) || args.length > mostParameters) {
      throw new TypeError(`'args' must be an array of at most ${mostParameters} types`);
    }
    const parameters = mapList(args, toType);
    if (arrayIncludes(parameters, "void")) throw new TypeError("Only a result can be 'void'");
    const result = toType(returns);
    const call = attempt(() => library.bind(symbol, parameters, result));

    const bound = (...values: unknown[]): unknown => {
      if (values.length !== parameters.length) {
        throw new TypeError(
          `'${symbol}' takes ${parameters.length} arguments, not ${values.length}`,
        );
      }
      const converted = mapList(parameters, (type, index) => toArgument(values[index], type));
      this.#stillOpen();
      const returned = attempt(() => apply(call, undefined, converted));
      return result === "pointer" ? new FFIPointer(returned as bigint) : returned;
    };
    define(bound, "name", { value: symbol });
    define(bound, "length", { value: parameters.length });
    return bound;
  }

  symbol(name: unknown): FFIPointer {
    const library = this.#stillOpen();
    const symbol = requireString(name, "The symbol's name");
    return new FFIPointer(attempt(() => library.symbol(symbol)));
  }

  close(): void {
    this.#library?.close();
    this.#library = null;
  }

  #stillOpen(): ForeignLibrary {
    if (this.#library === null) throw new TypeError(`The library '${this.#path}' is closed`);
    return this.#library;
  }
}

nameClass(FFIPointer, "FFIPointer");
nameClass(FFILibrary, "FFILibrary");

export const part = {
  FFI: createNamespace("FFI", {
    open: (path: unknown) => new FFILibrary(requireString(path, "The library's path")),
    nullptr: new FFIPointer(0n),
    get suffix(): string {
      return foreignInterface().suffix;
    },
  }),
};

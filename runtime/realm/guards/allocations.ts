// One call can ask for more than the memory limit, and V8's heap cap does not see
// buffers at all. Only arguments that can be read without running the program's code count.

import { apply } from "../../engine/primordials.js";
import { beforeConstruction, replaceValue, type Constructor } from "./replace.js";

const typedArrayNames = [
  "Int8Array",
  "Uint8Array",
  "Uint8ClampedArray",
  "Int16Array",
  "Uint16Array",
  "Int32Array",
  "Uint32Array",
  "Float16Array",
  "Float32Array",
  "Float64Array",
  "BigInt64Array",
  "BigUint64Array",
];

/** Small requests are added up, since asking the child costs more than they do. */
const reportingSize = 256 * 1024;

const numberAt = (parameters: unknown[], index: number): number => {
  const value = index < parameters.length ? parameters[index] : 0;
  return typeof value === "number" && value > 0 ? value : 0;
};

export const guardAllocations = (reserve: (bytes: number) => void): void => {
  let unreported = 0;
  const account = (bytes: number): void => {
    unreported += bytes;
    if (unreported < reportingSize) return;
    unreported = 0;
    reserve(bytes);
  };

  const guardBuffer = (name: string): void => {
    const original: (Constructor & { BYTES_PER_ELEMENT?: number }) | undefined = Reflect.get(
      globalThis,
      name,
    );
    if (original === undefined) return;
    const elementSize = original.BYTES_PER_ELEMENT ?? 1;
    beforeConstruction(original, (parameters) => {
      account(numberAt(parameters, 0) * elementSize);
      return parameters;
    });
  };

  const guardMethod = (
    owner: object,
    name: string,
    sizeOf: (receiver: unknown, parameters: unknown[]) => number,
  ): void => {
    const original: (...parameters: unknown[]) => unknown = Reflect.get(owner, name);
    // Unlike a proxy, a method can be inlined, and the ones for strings are called often.
    const { [name]: standIn } = {
      [name](this: unknown, ...parameters: unknown[]): unknown {
        account(sizeOf(this, parameters));
        return apply(original, this, parameters);
      },
    };
    replaceValue(standIn, "length", original.length);
    replaceValue(owner, name, standIn);
  };

  for (const name of ["ArrayBuffer", "SharedArrayBuffer", ...typedArrayNames]) guardBuffer(name);
  for (const name of ["resize", "transfer", "transferToFixedLength"]) {
    if (name in ArrayBuffer.prototype) {
      guardMethod(ArrayBuffer.prototype, name, (_, parameters) => numberAt(parameters, 0));
    }
  }
  guardMethod(SharedArrayBuffer.prototype, "grow", (_, parameters) => numberAt(parameters, 0));
  guardMethod(String.prototype, "repeat", (text, parameters) =>
    typeof text === "string" ? text.length * numberAt(parameters, 0) || 0 : 0,
  );
  for (const name of ["padStart", "padEnd"]) {
    guardMethod(String.prototype, name, (_, parameters) => numberAt(parameters, 0));
  }
};

// Native libraries through koffi, an optional dependency.

import { createRequire } from "node:module";
import type { ForeignInterface, ForeignType } from "../../../runtime/shim/ffi/contract.js";

/** What we use of it: its own types are absent wherever it is. */
interface Koffi {
  load(path: string): {
    func(name: string, result: string, parameters: string[]): (...values: unknown[]) => unknown;
    symbol(name: string): unknown;
    unload(): void;
  };
  address(pointer: unknown): bigint;
}

const cTypes: Readonly<Record<ForeignType, string>> = {
  i8: "int8_t",
  i16: "int16_t",
  i32: "int32_t",
  i64: "int64_t",
  u8: "uint8_t",
  u16: "uint16_t",
  u32: "uint32_t",
  u64: "uint64_t",
  f32: "float",
  f64: "double",
  pointer: "void *",
  cstring: "const char *",
  bool: "bool",
  void: "void",
};

const loadKoffi = (): Koffi => {
  try {
    return createRequire(import.meta.url)("koffi") as Koffi;
  } catch (error) {
    const cause = (error as Error).message.split("\n")[0];
    throw new TypeError(
      `FFI needs the optional package 'koffi', which did not load (${cause}). Install it with 'npm install koffi'`,
    );
  }
};

export const createForeignInterface = (): ForeignInterface => ({
  suffix: { darwin: ".dylib", win32: ".dll" }[process.platform as string] ?? ".so",
  open(path) {
    const koffi = loadKoffi();
    const library = koffi.load(path);
    const addressOf = (pointer: unknown): bigint =>
      pointer === null ? 0n : koffi.address(pointer);
    return {
      bind(name, parameters, result) {
        const types = Array.from({ length: parameters.length }, (_, at) => cTypes[parameters[at]]);
        const call = library.func(name, cTypes[result], types);
        return result === "pointer" ? (...values) => addressOf(call(...values)) : call;
      },
      symbol: (name) => addressOf(library.symbol(name)),
      close: () => library.unload(),
    };
  },
});

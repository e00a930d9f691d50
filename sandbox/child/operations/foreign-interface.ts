// Native libraries through koffi, an optional dependency.

import { createRequire } from "node:module";
import type { ForeignInterface, ForeignType } from "../../../runtime/shim/ffi/contract.js";
import { ForeignTypes, type Koffi } from "./foreign-types.js";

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

/** C's default argument promotions, which koffi leaves to its caller. */
const promoted = (type: ForeignType, value: unknown): [ForeignType, unknown] => {
  if (type === "f32") return ["f64", Math.fround(value as number)];
  if (type === "bool") return ["i32", Number(value)];
  const [, sign, bits] = /^([iu])(8|16)$/.exec(typeof type === "string" ? type : "") ?? [];
  if (sign === undefined) return [type, value];
  const narrow = sign === "i" ? BigInt.asIntN : BigInt.asUintN;
  return ["i32", Number(narrow(Number(bits), BigInt(value as number)))];
};

export const createForeignInterface = (): ForeignInterface => {
  let loaded: { koffi: Koffi; types: ForeignTypes } | undefined;
  const load = (koffi = loaded?.koffi ?? loadKoffi()) =>
    (loaded ??= { koffi, types: new ForeignTypes(koffi) });

  return {
    suffix: { darwin: ".dylib", win32: ".dll" }[process.platform as string] ?? ".so",

    open(path) {
      const { koffi, types } = load();
      const library = koffi.load(path);
      return {
        bind(name, { parameters, result }, isVariadic) {
          const declared = Array.from(parameters, (type) => types.typeOf(type));
          if (isVariadic) declared.push("...");
          const call = library.func(name, types.typeOf(result), declared);
          return (values, tail = []) => {
            const fixed = Array.from(parameters, (type, at) => types.toKoffi(values[at], type));
            const further = Array.from(tail, (type, at) =>
              promoted(type, values[fixed.length + at]),
            );
            const typed = further.flatMap(([type, value]) => [
              types.typeOf(type),
              types.toKoffi(value, type),
            ]);
            return types.fromKoffi(call(...fixed, ...typed), result);
          };
        },
        symbol: (name) => types.fromKoffi(library.symbol(name), "pointer") as bigint,
        close: () => library.unload(),
      };
    },

    register({ parameters, result }, callback) {
      const { koffi, types } = load();
      const declared = Array.from(parameters, (type) => types.typeOf(type));
      const serve = (...values: unknown[]): unknown =>
        types.toKoffi(
          callback(values.map((value, at) => types.fromKoffi(value, parameters[at]))),
          result,
        );
      return koffi.register(serve, koffi.pointer(koffi.proto(types.typeOf(result), declared)));
    },

    unregister: (address) => load().koffi.unregister(address),
  };
};

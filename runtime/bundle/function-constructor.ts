import { NativeTypeError } from "../engine/primordials.js";

/** Stands for `Function` where it is called, with or without `new`. */
export function refusedFunctionConstructor(): never {
  throw new NativeTypeError(
    "Dynamic code generation is disabled: write an arrow function, or pass --unsafe-function-constructor",
  );
}

import { environment } from "../environment.js";
import type { ForeignInterface } from "./contract.js";

let found: ForeignInterface | undefined;

export const foreignInterface = (): ForeignInterface => {
  found ??= environment.host?.operate("foreignInterface");
  if (found !== undefined) return found;
  throw new TypeError("FFI is not in a bundle: it needs 'goccia run --unsafe-ffi'");
};

/** Makes the host's error one of the realm's. */
export const attempt = <Result>(work: () => Result): Result => {
  try {
    return work();
  } catch (error) {
    throw new TypeError((error as Error).message);
  }
};

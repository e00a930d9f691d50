// Which of a host function's error the program may see.

import { describeFailure } from "../services/failure.js";
import type { SandboxOptions } from "./options.js";

/** HTTP clients hang their whole request on an error, credentials included. */
const codeFields = ["code", "status", "statusCode"];

const withCodes = (thrown: unknown): object => {
  const codes = Object.fromEntries(
    codeFields
      .map((field) => [field, Reflect.get(Object(thrown), field)])
      .filter(([, value]) => value !== undefined && Object(value) !== value),
  );
  // An object without a message would be shown whole.
  const hasText =
    Object(thrown) !== thrown || typeof (thrown as Partial<Error>).message === "string";
  const { name, message } = describeFailure(hasText ? thrown : codes);
  return { ...codes, name, message };
};

/**
 * What to throw in the place of `thrown`: a plain object, of which `describeFailure` keeps the
 * name, the message and the primitive fields.
 */
export const shownError = (
  thrown: unknown,
  functionName: string,
  { mapError, keepErrorCodes }: Pick<SandboxOptions, "mapError" | "keepErrorCodes">,
): unknown => {
  try {
    const mapped = mapError?.(thrown, { name: functionName });
    if (mapped === undefined || mapped === null) return keepErrorCodes ? withCodes(thrown) : thrown;
    const original = describeFailure(withCodes(thrown));
    if (typeof mapped === "string") return { name: original.name, message: mapped };
    if (mapped instanceof Promise) {
      mapped.catch(() => {});
      return new TypeError(`${functionName} failed, and the host's 'mapError' gave a promise`);
    }
    const { name = original.name, message = original.message } = mapped as Partial<Error>;
    return { ...mapped, name, message };
  } catch {
    // Neither error is known to be fit for the program.
    return new Error(`${functionName} failed, and the host could not describe why`);
  }
};

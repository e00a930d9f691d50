import { isView } from "../../../engine/primordials.js";
import { bytesOf } from "../../support/bytes.js";
import { isObject } from "../../support/operations.js";
import { decodeUtf8 } from "../../support/utf8.js";
import { abortError, invalidType, invalidValue } from "../errors.js";
import { fileURLToPath } from "../file-urls.js";

export const toPath = (given: unknown, name = "path"): string => {
  const isUrl = isObject(given) && typeof given.href === "string";
  const path = isView(given) ? decodeUtf8(bytesOf(given)!) : isUrl ? fileURLToPath(given) : given;
  if (typeof path !== "string") {
    throw invalidType(name, "of type string or an instance of Buffer or URL", given);
  }
  if (path.includes("\0")) {
    throw invalidValue(name, path, "must be a string, Uint8Array, or URL without null bytes");
  }
  return path.toWellFormed();
};

/** Those of all the functions. */
export interface Options {
  readonly encoding?: string | null;
  readonly flag?: string | number;
  readonly flags?: string | number;
  readonly mode?: number;
  readonly signal?: AbortSignal;
  readonly recursive?: boolean;
  readonly force?: boolean;
  readonly errorOnExist?: boolean;
  readonly filter?: (source: string, destination: string) => unknown;
  readonly withFileTypes?: boolean;
  readonly throwIfNoEntry?: boolean;
  readonly fd?: number | { readonly fd: number } | null;
  readonly autoClose?: boolean;
  readonly start?: number;
  readonly end?: number;
  readonly highWaterMark?: number;
}

/** A text is the encoding. Throws if their signal has aborted. */
export const toOptions = (given: unknown): Options => {
  if (typeof given === "string") return { encoding: given };
  if (typeof given !== "object" && given !== undefined) {
    throw invalidType("options", "of type string or an object", given);
  }
  const options: Options = given ?? {};
  if (options.signal?.aborted) throw abortError(options.signal.reason);
  return options;
};

import { environment } from "../environment.js";
import { invalidType, withCode } from "./errors.js";

export const urls = (): typeof URL => environment.global("URL");

/** An embedded module's `import.meta.url` has the scheme `sandbox:`. */
export const fileURLToPath = (given: unknown): string => {
  const url = typeof given === "string" ? new (urls())(given) : given;
  if (!(url instanceof urls()))
    throw invalidType("path", "of type string or an instance of URL", url);
  if (url.protocol !== "file:" && url.protocol !== "sandbox:") {
    throw withCode(new TypeError("The URL must be of scheme file"), "ERR_INVALID_URL_SCHEME");
  }
  if (/%2f/i.test(url.pathname)) {
    const message = "File URL path must not include encoded / characters";
    throw withCode(new TypeError(message), "ERR_INVALID_FILE_URL_PATH");
  }
  return decodeURIComponent(url.pathname);
};

import { suppressedErrorConstructor } from "./suppressed-error.js";

export const part = { SuppressedError: suppressedErrorConstructor() };

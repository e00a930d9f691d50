// Describes what a program threw. Reading it may run the program's code, which may throw again.

import type { Backend } from "../engine/contract.js";
import { setPrototypeOf } from "../engine/primordials.js";
import type { ThrownDescription } from "./bridge.js";

const attempt = <Result>(read: () => Result): Result | null => {
  try {
    return read();
  } catch {
    return null;
  }
};

const textAt = (value: unknown, key: string): string | null => {
  const found = attempt(() => (value as Record<string, unknown>)[key]);
  return typeof found === "string" ? found : null;
};

/** An object that is built like an error goes by its class's name, if it has no `name`. */
const typeOf = (error: object): string => {
  const className = textAt(
    attempt(() => error.constructor),
    "name",
  );
  return textAt(error, "name") || (className === "Object" ? null : className) || "Error";
};

export const describeThrown = (
  thrown: unknown,
  backend: Backend,
  inspect: (value: unknown) => string,
): ThrownDescription => {
  const isObject = typeof thrown === "object" && thrown !== null;
  const message = isObject ? textAt(thrown, "message") : null;
  const frames = attempt(() => backend.framesOf(thrown));
  const place = frames !== null && frames.length > 0 ? frames[0] : null;
  const description: ThrownDescription = {
    type: message === null ? "Error" : typeOf(thrown as object),
    message:
      message ??
      (typeof thrown === "string" ? thrown : attempt(() => inspect(thrown))) ??
      "A value that cannot be shown was thrown",
    fileName: place && place.fileName,
    line: place && place.line,
    column: place && place.column,
    stack: isObject ? textAt(thrown, "stack") : null,
  };
  return setPrototypeOf(description, null);
};

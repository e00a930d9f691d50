// A script that ends in `setTimeout(...)` or `stream.on(...)` does not mean that as its result.

import { symbolFor } from "../engine/primordials.js";
import { define } from "../shim/support/properties.js";

const mark = symbolFor("goccia.handle");

export const markAsHandle = (prototype: object): void => define(prototype, mark, {});

export const isHandle = (value: unknown): boolean => {
  if (typeof value !== "object" || value === null) return false;
  try {
    return mark in value;
  } catch {
    // A proxy may refuse to say.
    return false;
  }
};

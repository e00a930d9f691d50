// https://tc39.es/ecma262/#sec-iterator-helper-objects

import {
  iteratorPrototype,
  reflectDeleteProperty,
  setPrototypeOf,
} from "../../../engine/primordials.js";
import { exhausted } from "../../support/iteration.js";
import { defineTag } from "../../support/properties.js";

/** Makes a class into a standard iterator prototype, which has no constructor of its own. */
export const asIteratorPrototype = (prototype: object, tag?: string): void => {
  setPrototypeOf(prototype, iteratorPrototype);
  reflectDeleteProperty(prototype, "constructor");
  if (tag !== undefined) defineTag(prototype, tag);
};

export class IteratorHelper {
  #state: "new" | "suspended" | "running" | "done" = "new";
  readonly #step: () => unknown;
  readonly #close: () => void;

  /** `step` gives the next value, or `exhausted`. */
  constructor(step: () => unknown, close: () => void) {
    this.#step = step;
    this.#close = close;
  }

  next(): IteratorResult<unknown> {
    if (this.#isDone()) return { value: undefined, done: true };
    let value: unknown = exhausted;
    this.#state = "running";
    try {
      value = this.#step();
    } finally {
      this.#state = value === exhausted ? "done" : "suspended";
    }
    return value === exhausted ? { value: undefined, done: true } : { value, done: false };
  }

  return(): IteratorResult<unknown> {
    if (this.#isDone()) return { value: undefined, done: true };
    this.#state = this.#state === "new" ? "done" : "running";
    try {
      this.#close();
    } finally {
      this.#state = "done";
    }
    return { value: undefined, done: true };
  }

  #isDone(): boolean {
    if (this.#state === "running") throw new TypeError("Generator is already running");
    return this.#state === "done";
  }
}

asIteratorPrototype(IteratorHelper.prototype, "Iterator Helper");

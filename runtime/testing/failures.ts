// Makes the errors of failed assertions, and describes whatever a test threw.

import type { Backend, Realm } from "../engine/contract.js";
import { asMethod, defineData } from "../engine/objects.js";
import {
  NativeError,
  NativeWeakMap,
  toObject,
  weakMapGet,
  weakMapSet,
} from "../engine/primordials.js";
import type { Display } from "./display.js";
import type { Comparison, Failure } from "./events.js";
import { describeThrown } from "./thrown.js";

export class Failures {
  readonly #backend: Backend;
  readonly #realm: Realm;
  readonly #display: Display;
  readonly #captureStackTrace = NativeError.captureStackTrace;
  readonly #comparisons = new NativeWeakMap<object, Comparison | null>();

  constructor(realm: Realm, backend: Backend, display: Display) {
    this.#display = display;
    this.#backend = backend;
    this.#realm = realm;
  }

  /** An error placed where the program is now, for something that may fail later. */
  here(name = "AssertionError"): Error {
    const error = new NativeError();
    defineData(error, "name", name, asMethod);
    this.#captureStackTrace(error);
    return error;
  }

  /** Completes an error from `here`. */
  explain(error: Error, message: string, comparison: Comparison | null = null): Error {
    defineData(error, "message", message, asMethod);
    weakMapSet(this.#comparisons, error, comparison);
    return error;
  }

  describe(thrown: unknown): Failure {
    const comparison =
      weakMapGet(this.#comparisons, thrown as object) ?? this.#comparisonIn(thrown);
    return { ...describeThrown(thrown, this.#realm, this.#backend), comparison };
  }

  /** chai's errors, which are Vitest's, carry the two values. */
  #comparisonIn(thrown: unknown): Comparison | null {
    try {
      const { showDiff, actual, expected } = toObject(thrown);
      return showDiff === true ? this.#display.comparison(actual, expected) : null;
    } catch {
      return null;
    }
  }
}

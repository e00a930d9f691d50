import { isObject } from "../engine/objects.js";

/** Stands, inside an expected value, for every value that passes its test. */
export class AsymmetricMatcher {
  readonly #test: (received: unknown) => boolean;
  /** These two are what a failure shows. */
  readonly matcher: string;
  readonly sample: unknown;

  constructor(matcher: string, sample: unknown, test: (received: unknown) => boolean) {
    this.matcher = matcher;
    this.sample = sample;
    this.#test = test;
  }

  static is(value: unknown): value is AsymmetricMatcher {
    return isObject(value) && #test in value;
  }

  matches(received: unknown): boolean {
    return this.#test(received);
  }
}

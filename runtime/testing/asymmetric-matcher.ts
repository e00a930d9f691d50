import { isObject } from "../engine/objects.js";
import { hasOwn } from "../engine/primordials.js";

const asymmetricTag = Symbol.for("jest.asymmetricMatcher");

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

  /** By Jest's protocol, so that ours and Vitest's work in each other's matchers. */
  static is(value: unknown): value is AsymmetricMatcher {
    return (
      isObject(value) &&
      (#test in value || (hasOwn(value, "$$typeof") && value.$$typeof === asymmetricTag))
    );
  }

  asymmetricMatch(received: unknown): boolean {
    return this.#test(received);
  }
}

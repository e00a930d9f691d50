import { NativeTypeError } from "../../engine/primordials.js";

/** Words with values between them. Showing a value is left until an assertion fails. */
export interface Phrase {
  readonly words: readonly string[];
  readonly values: readonly unknown[];
}

export const phrase = (words: TemplateStringsArray, ...values: unknown[]): Phrase => ({
  words,
  values,
});

export interface Verdict {
  readonly holds: boolean;
  /** Completes "expected <subject> to" and "expected <subject> not to". */
  readonly claim: Phrase;
  /** What a diff should show when the claim does not hold. */
  readonly compared: { readonly received: unknown; readonly expected: unknown } | null;
}

export const verdict = (
  holds: boolean,
  claim: Phrase,
  compared: Verdict["compared"] = null,
): Verdict => ({ holds, claim, compared });

export type Matcher = (received: unknown, ...expected: never[]) => Verdict;

/** A misused matcher fails its test with `.not` as well as without. */
export const misuse = (need: string, value: unknown): TypeError =>
  new NativeTypeError(`${need}, but got ${value === null ? "null" : typeof value}`);

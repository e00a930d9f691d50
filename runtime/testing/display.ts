// How values look in titles, messages and diffs.

import type { Realm } from "../engine/contract.js";
import { forEachIn } from "../engine/lists.js";
import type { Comparison } from "./events.js";
import type { Phrase } from "./matchers/verdict.js";

export interface Display {
  /** On one line, and cut short. */
  brief(value: unknown): string;
  phrase(phrase: Phrase): string;
  /** Null where a diff would add nothing to the message. */
  comparison(received: unknown, expected: unknown): Comparison | null;
}

const onOneLine = {
  depth: 1,
  breakLength: Infinity,
  compact: 3,
  maxArrayLength: 8,
  maxStringLength: 80,
  stacks: false,
} as const;

const oneEntryToALine = {
  depth: Infinity,
  compact: false,
  sorted: true,
  maxArrayLength: 100_000,
  maxStringLength: Infinity,
  stacks: false,
} as const;

export const createDisplay = ({ inspect }: Realm): Display => ({
  brief: (value) => inspect(value, onOneLine),
  phrase({ words, values }) {
    let text = words[0];
    forEachIn(values, (value, index) => (text += inspect(value, onOneLine) + words[index + 1]));
    return text;
  },
  comparison(received, expected) {
    if (typeof received === "string" && typeof expected === "string") return { received, expected };
    const comparison = {
      received: inspect(received, oneEntryToALine),
      expected: inspect(expected, oneEntryToALine),
    };
    return comparison.received === comparison.expected ? null : comparison;
  },
});

// How values look in titles, messages and diffs.

import type { Realm } from "../engine/contract.js";
import { forEachIn } from "../engine/lists.js";
import { stringSlice } from "../engine/primordials.js";
import type { Comparison } from "./events.js";
import { substitute } from "./patterns.js";
import type { Phrase } from "./matchers/verdict.js";

export interface Display {
  /** On one line, and cut short. */
  brief(value: unknown): string;
  phrase(phrase: Phrase): string;
  /** Null for two values that look the same. */
  comparison(received: unknown, expected: unknown): Comparison | null;
}

const longestBrief = 200;

const shallow = {
  depth: 1,
  breakLength: Infinity,
  compact: false,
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

export const createDisplay = ({ inspect }: Realm): Display => {
  const brief = (value: unknown): string => {
    // The compact layout sets long arrays in columns, so this joins the lines of the other.
    const start = stringSlice(inspect(value, shallow), 0, 4 * longestBrief);
    const line = substitute(start, /\n */, () => " ");
    return line.length > longestBrief ? `${stringSlice(line, 0, longestBrief)}...` : line;
  };
  return {
    brief,
    phrase({ words, values }) {
      let text = words[0];
      forEachIn(values, (value, index) => (text += brief(value) + words[index + 1]));
      return text;
    },
    comparison(received, expected) {
      if (typeof received === "string" && typeof expected === "string")
        return { received, expected };
      const comparison = {
        received: inspect(received, oneEntryToALine),
        expected: inspect(expected, oneEntryToALine),
      };
      return comparison.received === comparison.expected ? null : comparison;
    },
  };
};

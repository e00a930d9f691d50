// FUZZ_RUNS and FUZZ_SEED make a longer or another run.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { interpretConfig } from "../../dist/project/config/config-file.js";
import { parseDocument } from "../../dist/project/config/document.js";
import { combine } from "../../dist/project/options/settings.js";
import { formatError } from "../../dist/compiler/diagnostics/code-frame.js";
import { root } from "../support/cli.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 3000);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const samples = ["goccia.toml", "team.json5", "base.json"].map((name) => {
  const path = join(root, "spec/fixtures/config/version-1", name);
  return { path, text: readFileSync(path, "utf8") };
});

const fragments = [
  ..."{}[]\"':=,.#/\\\n\r\0\u2028\ud800-*",
  '"""',
  "'''",
  "/*",
  "//",
  "null",
  "true",
  "1e999",
  "NaN",
  "0x",
  "9007199254740993",
  "1979-05-27",
  "__proto__",
  "imports",
  "scopes",
  "extends",
  "file://%",
  "\\u12",
  "[".repeat(3000),
  "a.".repeat(2000),
];

const mutation = fc.record({
  at: fc.nat(999),
  length: fc.nat(12),
  fragment: fc.constantFrom("", "", ...fragments),
  copies: fc.boolean(),
});

const mutate = (text, { at, length, fragment, copies }) => {
  const start = at % (text.length + 1);
  return (
    text.slice(0, copies ? start + length : start) +
    fragment +
    text.slice(copies ? start : start + length)
  );
};

describe("the config reader", () => {
  it("gives settings or a located error for mutated files", function () {
    this.timeout(30_000 + numRuns * 5);
    const outcomes = { read: 0, refused: 0 };
    const property = fc.property(
      fc.constantFrom(...samples),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      ({ path, text }, mutations) => {
        try {
          combine([interpretConfig(parseDocument(path, mutations.reduce(mutate, text))).layer]);
          outcomes.read++;
        } catch (error) {
          if (error.name !== "ConfigError") throw error;
          const { message, suggestion, place } = error;
          expect(place.line).to.be.within(1, place.sourceText.split(/[\n\u2028\u2029]/).length);
          expect(message).not.to.match(/call stack|undefined \(reading/);
          expect(formatError({ type: error.name, message, suggestion, ...place })).to.include("^");
          outcomes.refused++;
        }
      },
    );
    fc.assert(property, { numRuns, seed });
    expect(Math.min(outcomes.read, outcomes.refused)).to.be.above(numRuns / 50);
  });
});

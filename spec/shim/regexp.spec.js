import { expect } from "chai";
import fc from "fast-check";
import { compileMatcher } from "../../dist/runtime/shim/regexp/backtracking.js";
import { createExtended } from "../../dist/runtime/shim/regexp/extended.js";
import { parsePattern } from "../../dist/runtime/shim/regexp/syntax.js";

const quantifier = fc.constantFrom("", "", "", "*", "+?", "?", "{1,2}");
const character = fc.constantFrom(
  "a",
  "A",
  "k",
  "é",
  ".",
  "\\w",
  "\\W",
  "[a-b]",
  "[^A]",
  "\\n",
  "\\x41",
);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));

const patterns = (openers) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      joined(character, quantifier),
      fc.constantFrom("^", "$", "\\b", "\\B", "(a)?\\1"),
      joined(fc.constantFrom(...openers), tie("pattern"), fc.constant(")"), quantifier),
      joined(fc.constantFrom("(?=", "(?!", "(?<=", "(?<!"), tie("pattern"), fc.constant(")")),
    ),
    pattern: fc
      .array(fc.array(tie("term"), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((alternatives) => alternatives.map((terms) => terms.join("")).join("|")),
  })).pattern;

const flags = fc.constantFrom("", "i", "u", "iu", "m", "s");
const input = fc.string({ unit: fc.constantFrom(..."aAbÉk\u212a\n "), maxLength: 4 });

const spansOf = (regExp, text) => {
  const match = regExp.exec(text);
  return match && [...match.indices];
};

const backtrack = (source, modes, text) =>
  compileMatcher(parsePattern(source, modes), modes)(text, 0);

describe("the shim's regular expressions", () => {
  it("match as the engine does where it knows the pattern", () => {
    const property = fc.property(patterns(["(", "(?:"]), flags, input, (source, modes, text) => {
      const expected = spansOf(new RegExp(source, `dy${modes}`), text);
      expect(spansOf(createExtended(source, `dy${modes}`), text)).to.deep.equal(expected);
      expect(backtrack(source, modes, text)).to.deep.equal(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("give modifiers the same meaning by translation and by backtracking", () => {
    const openers = ["(", "(?i:", "(?-i:", "(?m:", "(?s-i:"];
    const property = fc.property(patterns(openers), flags, input, (source, modes, text) => {
      const translated = spansOf(createExtended(source, `dy${modes}`), text);
      expect(translated).to.deep.equal(backtrack(source, modes, text));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

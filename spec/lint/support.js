import { expect } from "chai";
import { SourceFile } from "../../dist/compiler/diagnostics/source-file.js";
import { nothingConstructed } from "../../dist/compiler/lint/facts/constructors.js";
import { fix } from "../../dist/compiler/lint/fix.js";
import { defaultLanguageOptions } from "../../dist/compiler/options.js";

export const fixed = (text, { fileName = "a.js", unsafe, ...options } = {}) =>
  fix(
    new SourceFile(fileName, text),
    { ...defaultLanguageOptions, ...options },
    { inCycle: false, constructed: nothingConstructed },
    { unsafe },
  );

/** Each row is a text and what it becomes, or a text alone if it must stay as it is. */
export const itRewrites = (title, rows, options) =>
  it(title, () => {
    for (const row of rows) {
      const [before, after] = typeof row === "string" ? [row, row] : row;
      expect(fixed(before, options), before).to.equal(after);
    }
  });

import { expect } from "chai";
import { generateProgram } from "../../dist/toolchain/diff/generator/grammar/program.js";
import { endMark, hostFor, together } from "../../dist/toolchain/diff/generator/subject.js";
import { SourceFile } from "../../dist/compiler/diagnostics/source-file.js";
import { nothingConstructed } from "../../dist/compiler/lint/facts/constructors.js";
import { fix } from "../../dist/compiler/lint/fix.js";
import { runProgram } from "../support/index.js";

/** A longer run: GOCCIA_FIX_SEEDS=20000 npx mocha --no-config spec/generator/fix.spec.js */
const seeds = Number(process.env.GOCCIA_FIX_SEEDS ?? 250);
const batchSize = 250;

const fixed = (program) => {
  const entries = Object.entries(program.files);
  // The generator calls `new` only on classes.
  const surroundings = { inCycle: entries.length > 1, constructed: nothingConstructed };
  const options = { ...program.options, compat: [] };
  const texts = entries.map(([name, text]) => [
    name,
    fix(new SourceFile(name, text), options, surroundings),
  ]);
  return { ...program, files: Object.fromEntries(texts) };
};

/** Standard error is left out: it has the columns of errors. */
const printedBy = async (programs) => {
  const { stdout } = await runProgram("", { mode: "js", modules: hostFor(together(programs)) });
  return stdout.split("\n");
};

describe("lint --fix", () => {
  for (let first = 0; first < seeds; first += batchSize) {
    it(`never changes what a generated program prints (from seed ${first})`, async () => {
      const programs = Array.from({ length: batchSize }, (_, index) =>
        generateProgram(first + index),
      ).filter(({ options }) => options.compat.length > 0);
      const repaired = programs.map(fixed);
      const changed = repaired.filter(
        ({ files }, index) => files["main.js"] !== programs[index].files["main.js"],
      );
      expect(changed.length).to.be.above(programs.length / 3);

      const expected = await printedBy(programs);
      expect(expected).to.include(endMark);
      expect(await printedBy(repaired)).to.deep.equal(expected);
    }).timeout(120_000);
  }
});

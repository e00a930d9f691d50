// FUZZ_RUNS and FUZZ_SEED make a longer or another run of it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { compile, CompileError, lint } from "../../dist/compiler/index.js";
import { compatFeatures } from "../../dist/compiler/options.js";
import { root } from "../support/cli.js";
import { examineText, treeOf } from "./support.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 2000);
const seed = Number(process.env.FUZZ_SEED ?? 1);

/** Our own programs, cut at blank lines, so that most pieces are valid before they are mutated. */
const samples = ["spec/cases", "spec/language", "benchmarks/workloads", "compiler/syntax/parser"]
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
  )
  .filter((path) => /\.[jt]sx?$/.test(path))
  .toSorted()
  .flatMap((path) => readFileSync(path, "utf8").split(/\n\n(?=\S)/))
  .filter((text) => text.length < 1500)
  .map((text) => text.match(/\w+|\s+|[^]/g) ?? [""]);

const fragments =
  `( ) [ ] { } < > / \` \${ ' " \\ # @ ... ?. => ? : ; , = * ! _ \n /* // 0x 1n \\u{ \u2028 \0 \uD800
  async await yield let const var class static get accessor using is match as or not enum type declare new super this
  import export default function for of in if`.split(" ");

const edit = fc.record({
  place: fc.nat(),
  removed: fc.nat(2),
  inserted: fc.oneof(fc.constant(""), fc.constantFrom(...fragments), fc.nat()),
});

const mutated = fc
  .tuple(fc.nat(samples.length - 1), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([index, edits]) => {
    const tokens = [...samples[index]];
    for (const { place, removed, inserted } of edits) {
      const text = typeof inserted === "number" ? tokens[inserted % tokens.length] : inserted;
      tokens.splice(place % (tokens.length + 1), removed, text);
    }
    return tokens.join("");
  });

const holds = (property) =>
  fc.assert(fc.property(mutated, fc.constantFrom("a.js", "a.ts", "a.tsx"), property), {
    numRuns,
    seed,
    unbiased: true,
  });

describe("mutated sources", function () {
  this.timeout(60_000 + numRuns * 10);

  it("lint and compile, or get a located error", () => {
    holds((text, fileName) => {
      const found = lint(text, { fileName });
      try {
        compile(text, { fileName, compat: compatFeatures });
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        expect(found).to.have.length.above(0);
      }
      for (const { line, column } of found) expect(Math.min(line, column)).to.be.at.least(1);
    });
  });

  it("read the same after they are printed", () => {
    holds((text, fileName) => {
      const { module, diagnostics } = examineText(text, { fileName, compat: "all" });
      if (diagnostics.length > 0 || module.features.size > 0) return;
      const { code } = compile(text, { fileName, compat: compatFeatures });
      expect(treeOf(code, "printed.js")).to.deep.equal(treeOf(text, fileName));
    });
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { generateProgram } from "../../dist/toolchain/diff/generator/grammar/program.js";
import { save } from "../../dist/cli/diff/findings.js";
import { searchBatch, shrunk } from "../../dist/toolchain/diff/generator/search.js";
import { check } from "../../dist/compiler/check.js";
import { SourceFile } from "../../dist/compiler/diagnostics/source-file.js";
import { childKeys, walk } from "../../dist/compiler/syntax/traverse.js";
import { goccia, inTemporaryFolder } from "../support/index.js";

const programsFrom = (seed, length) =>
  Array.from({ length }, (_, index) => generateProgram(seed + index));

describe("the program generator", () => {
  it("makes the same program from the same seed, and another from the next", () => {
    expect(generateProgram(7)).to.deep.equal(generateProgram(7));
    expect(generateProgram(7).files).not.to.deep.equal(generateProgram(8).files);
  });

  it("makes valid programs, which between them have all but two types of node", () => {
    // Only a transform makes a helper, and Node takes no import attribute on a source module.
    const missing = new Set(Object.keys(childKeys));
    for (const { files, options } of programsFrom(0, 300)) {
      for (const [fileName, text] of Object.entries(files)) {
        walk(
          check(new SourceFile(fileName, text), options).program,
          ({ type }) => void missing.delete(type),
        );
      }
    }
    expect([...missing]).to.have.members(["RuntimeHelper", "ImportAttribute"]);
  });

  it("finds no difference in a seeded sample", async () => {
    const { status, stdout, stderr } = await goccia(["diff", "--generate", "40", "--seed", "1"]);
    expect(status, stdout + stderr).to.equal(0);
    const [, ranToEnd] = /^No difference in 40 generated programs \(seeds 1 to 40; (\d+) ran/.exec(
      stdout,
    );
    expect(Number(ranToEnd)).to.be.above(30);
  });

  it("narrows a batch to one program, shrinks it and saves it", async () => {
    // Stands for a way of running that gets every `finally` wrong.
    const isAffected = ({ fileName, text }) =>
      fileName.endsWith("main.js") && text.includes("finally");
    const faulty = {
      ways: ["bytecode", "js", "node"],
      reference: async () => ({ lines: [], error: null }),
      difference: async (subject, _, way) =>
        way === "js" && Object.values(subject).some(isAffected)
          ? { subject: "the error", texts: ["a", "b"] }
          : null,
    };
    const { findings } = await searchBatch(faulty, programsFrom(0, 40));
    expect(findings.map(({ way, programs }) => [way, programs.length])).to.deep.equal([["js", 1]]);

    const finding = await shrunk(faulty, findings[0]);
    await inTemporaryFolder({}, async (parent) => {
      const folder = save(finding, parent);
      const saved = readFileSync(join(folder, "main.js"), "utf8");
      expect(saved.replace(/\s/g, "")).to.equal("try{}finally{}");
      expect((await goccia(["run", "main.js"], { cwd: folder })).status).to.equal(0);
    });
  });
});

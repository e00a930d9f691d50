// Programs on which other compilers went wrong. spec/bundles runs them as bundles.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { itOnEachBackend, root, runProgram } from "../support/index.js";

const folder = join(root, "spec", "cases");

describe("spec/cases", () => {
  for (const name of readdirSync(folder)) {
    const read = (fileName) => readFileSync(join(folder, name, fileName), "utf8");
    const sources = readdirSync(join(folder, name))
      .filter((fileName) => fileName !== "expected.txt")
      .toSorted((left, right) => right.startsWith("main.") - left.startsWith("main."))
      .map((fileName) => [fileName, read(fileName)]);

    itOnEachBackend(name, async (mode) => {
      const { stdout, error } = await runProgram(Object.fromEntries(sources), { mode });
      expect(error).to.equal(null);
      expect(stdout).to.equal(read("expected.txt"));
    });
  }
});

// The programs that the backends are tested with, as bundles.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { programs } from "../language/programs.js";
import { bundleOf, runBundle } from "../support/bundles.js";
import { goccia, root } from "../support/index.js";

const filesOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .toSorted((left, right) => right.startsWith("main.") - left.startsWith("main."))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

describe("bundles of the shared programs", () => {
  const cases = join(root, "spec", "cases");
  for (const name of readdirSync(cases)) {
    it(name, async () => {
      const files = filesOf(join(cases, name));
      const { stdout, stderr } = await runBundle(files);
      expect({ stdout, stderr }).to.deep.equal({ stdout: files["expected.txt"], stderr: "" });
    });
  }

  it("agree as shaken, minified and split bundles", async () => {
    const entries = readdirSync(cases).map((name) =>
      join(cases, name, Object.keys(filesOf(join(cases, name)))[0]),
    );
    const { status, stdout } = await goccia(["diff", "--bundles", ...entries]);
    expect(status, stdout).to.equal(0);
  });

  for (const { name, text, expected, options } of programs) {
    it(name, async () => {
      const { stdout, stderr } = await runBundle({ [name]: text }, options);
      expect(stderr).to.equal("");
      expect(stdout.split("\n").slice(0, -1)).to.deep.equal(expected);
      const shaken = await runBundle({ [name]: text }, { ...options, minify: true, shakes: true });
      // The host's own errors show a variable's short name.
      const unnamed = (printed) => printed.replaceAll(/access '\w+'/g, "access");
      expect(unnamed(shaken.stdout), "shaken and minified").to.equal(unnamed(stdout));
    });
  }

  it("holds nothing but the program when that needs nothing else", () => {
    expect(bundleOf('console.log("hi");').code).to.equal('// main.js\nconsole.log("hi");\n');
  });

  it("holds only the helpers that the program reaches", () => {
    const { code } = bundleOf("enum Size { Small = 1 }");
    expect(code).to.include("finishEnum");
    expect(code).not.to.match(/decorat|dispose|Proxy/i);
  });
});

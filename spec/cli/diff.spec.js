import { expect } from "chai";
import { firstDifference } from "../../dist/toolchain/diff/compare.js";
import { goccia, inTemporaryFolder } from "../support/index.js";

describe("goccia diff", () => {
  it("accepts programs on which the backends agree, errors and clocks included", () =>
    inTemporaryFolder(
      { "a.js": "console.log(Date.now(), Math.random()); 1;", "b.ts": "[][0].x;" },
      async (cwd) => {
        const { status, stdout } = await goccia(["diff", "."], { cwd });
        expect(status).to.equal(0);
        expect(stdout).to.include("agree on 2 of 2 programs");
      },
    ));

  it("shows the first difference side by side", async () => {
    // In js mode, --stack-size is a minimum.
    const input =
      'console.log("same"); const down = (n) => (n === 0 ? "bottom" : down(n - 1)); console.log(down(100));';
    const { status, stdout } = await goccia(["diff", "--stack-size=50"], { input });
    expect(status).to.equal(1);
    expect(stdout).to.match(
      /line 2 of the output\n +interpreted +│ bytecode +│ js\n.*\n.*RangeError.*│ bottom\n/,
    );
  });

  it("lets js mode word an error its own way only if the engine raised it", () => {
    const subjectOf = (sourceText, mode, change) => {
      const error = {
        type: "TypeError",
        message: "a",
        fileName: "a.js",
        line: 1,
        column: 1,
        phase: "runtime",
        sourceText,
      };
      const reference = { mode: "interpreted", lines: [], completion: null, error };
      return firstDifference([reference, { ...reference, mode, error: { ...error, ...change } }])
        ?.subject;
    };
    expect(subjectOf("a.b;", "js", { message: "b", column: 2 })).to.equal(undefined);
    expect(subjectOf("a.b;", "js", { line: 2 })).to.equal("the error");
    expect(subjectOf("a.b;", "bytecode", { message: "b" })).to.equal("the error");
    expect(subjectOf("new TypeError(a);", "js", { message: "b" })).to.equal("the error");
  });
});

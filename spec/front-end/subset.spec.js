import { expect } from "chai";
import { formatError } from "../../dist/compiler/diagnostics/code-frame.js";
import { nearestName } from "../../dist/compiler/diagnostics/nearest.js";
import { codesOf, examineText } from "./support.js";

/** The flag's feature, the code, a violation, and the text that is blamed. */
const excluded = [
  ["var", "no-var", "var a;", "var"],
  ["function", "no-function", "const a = function () {};", "function"],
  ["loose-equality", "no-loose-equality", "(a) /* == */ != b;", "!="],
  ["traditional-for-loop", "no-traditional-for-loop", "for (;;) {}", "for"],
  ["for-in-loop", "no-for-in-loop", "for (const a in b) {}", "for"],
  ["while-loops", "no-while-loop", "do {} while (a);", "do"],
  ["label", "no-label", "outer: {}", "outer"],
  [
    "arguments-object",
    "no-arguments-object",
    "({ arguments() { arguments.arguments; } });",
    "arguments",
  ],
  ["asi", "missing-semicolon", "a\nb;", ""],
  ["default-exports", "no-default-import", "import a from 'a';", "a"],
  ["default-exports", "no-default-export", "export default 1;", "export default"],
];

describe("the subset", () => {
  for (const [feature, code, text, blamed] of excluded) {
    it(`reports ${code} unless --compat-${feature} is on`, () => {
      const { diagnostics } = examineText(text);
      expect(
        diagnostics.map((found) => [found.code, text.slice(found.start, found.end)]),
      ).to.deep.equal([[code, blamed]]);
      expect(diagnostics[0].suggestion).to.be.a("string");
      expect(codesOf(text, { compat: [feature] })).to.deep.equal([]);
    });
  }

  it("has no flag for 'with' and 'eval'", () => {
    expect(codesOf("with (a) eval(b);", { compat: "all" })).to.deep.equal(["no-with", "no-eval"]);
  });

  it("allows the named forms of a default", () => {
    expect(codesOf("import { default as a } from 'a'; export { a as default };")).to.deep.equal([]);
  });
});

describe("an error's display", () => {
  const error = {
    type: "TypeError",
    message: "No",
    suggestion: "Yes",
    fileName: "a.js",
    line: 4,
    column: 3,
  };

  it("has two lines of context and a caret", () => {
    expect(
      formatError({ ...error, sourceText: "1\r\n2\r\n3\r\n\t(4)\r\n5\r\n" }).split("\n"),
    ).to.deep.equal([
      "TypeError: No",
      "  Suggestion: Yes",
      "  --> a.js:4:3",
      "   2 | 2",
      "   3 | 3",
      "   4 | \t(4)",
      "       \t ^",
      "   5 | 5",
    ]);
  });

  it("cuts a long line down to the place, and shows no control characters", () => {
    const sourceText = `${"a".repeat(5000)}\u001BX${"b".repeat(5000)}`;
    const [line, caret] = formatError({ ...error, line: 1, column: 5002, sourceText })
      .split("\n")
      .slice(-2);
    expect(line).to.have.length.below(200).and.not.include("\u001B");
    expect(line[caret.indexOf("^")]).to.equal("X");
  });

  it("suggests only a name that is near", () => {
    expect(nearestName("tiemout", ["mode", "timeout"])).to.equal("timeout");
    expect(nearestName("colour", ["mode", "timeout"])).to.equal(null);
  });
});

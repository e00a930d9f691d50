import { expect } from "chai";
import { lint } from "../../dist/compiler/index.js";
import { among } from "../cli/support.js";
import { goccia } from "../support/cli.js";

const reportsOf = (...lines) => lint(lines.join("\n")).map(({ line, code }) => `${line} ${code}`);

describe("a goccia-disable comment", () => {
  it("silences the rules that it names, on the next line alone", () => {
    expect(
      reportsOf(
        "// goccia-disable-next-line no-var, undeclared-global -- no-loose-equality stays",
        "var a = b == 1;",
        "var c;",
        "/* goccia-disable-next-line */",
        "var d = a == 1;",
        'const text = "// goccia-disable-next-line";',
        "var e;",
      ),
    ).to.eql(["2 no-loose-equality", "3 no-var", "7 no-var"]);
  });

  it("silences a whole file, wherever it stands", () => {
    expect(reportsOf("var a;", "// goccia-disable-file no-var", "var b = a == 1;")).to.eql([
      "3 no-loose-equality",
    ]);
    expect(reportsOf("/* goccia-disable */", "var b = a == 1")).to.eql([]);
  });

  it("is reported for each code that silences nothing", () => {
    const found = lint("// goccia-disable-next-line no-var no-label no-vra\nvar a;");
    expect(found.map(({ code, column, suggestion }) => [code, column, suggestion])).to.eql([
      ["unused-disable", 36, "Remove it"],
      ["unused-disable", 45, "Did you mean 'no-var'?"],
    ]);
    expect(reportsOf("// goccia-disable-file", "1;")).to.eql(["1 unused-disable"]);
  });

  it("cannot hide that a text is no program", () => {
    expect(reportsOf("// goccia-disable-file", "let a; let a; var b;")).to.eql([
      "2 duplicate-declaration",
    ]);
  });
});

describe("the levels of rules", () => {
  const text = "var a = 1;\nwhile (a) a--;\n";

  it("come from the config, its bases and its overrides, and change nothing for run", () =>
    among(
      {
        "base.toml": '[rules]\nno-var = "warn"\nno-while-loop = "off"\n',
        "goccia.json": {
          extends: "./base.toml",
          overrides: [
            { files: ["src/**/*.js", "!old.js"], rules: { "no-while-loop": "error" } },
            { files: "./src/deep/", rules: { "no-var": "off" } },
          ],
        },
        "a.js": text,
        "src/old.js": text,
        "src/deep/b.js": text,
        "quiet.js": "// goccia-disable-file no-var\nvar a;\n",
      },
      async (cwd) => {
        const all = await goccia(["lint", "--format=json"], { cwd });
        const found = JSON.parse(all.stdout).map((one) => [one.fileName, one.code, one.severity]);
        expect([all.status, ...found]).to.eql([
          1,
          ["a.js", "no-var", "warning"],
          ["src/deep/b.js", "no-while-loop", undefined],
          ["src/old.js", "no-var", "warning"],
        ]);
        const warned = await goccia(["lint", "a.js"], { cwd });
        expect(warned.status).to.equal(0);
        expect(warned.stdout).to.match(/^warning\[no-var\][^]*\n1 warning in 1 of 1 file\n$/);
        const { status, stderr } = await goccia(["run", "quiet.js"], { cwd });
        expect([status, stderr.includes("'var' declarations")]).to.eql([1, true]);
      },
    ));

  for (const [config, message] of [
    [{ rules: { "no-vra": "off" } }, "Did you mean 'no-var'?"],
    [{ rules: { "no-var": 0 } }, "must be 'off', 'warn' or 'error', not 0"],
    [{ overrides: [{ rules: {} }] }, "'files' must be patterns"],
  ]) {
    it(`refuse ${JSON.stringify(config)}`, () =>
      among({ "goccia.json": config, "a.js": "" }, async (cwd) => {
        const { status, stderr } = await goccia(["lint"], { cwd });
        expect(status).to.equal(2);
        expect(stderr).to.include(message).and.include("goccia.json:");
      }));
  }
});

describe("advice", () => {
  it("keeps the meaning of what it replaces", () => {
    const adviceFor = (text) => lint(text, { globals: ["a"] })[0].suggestion;
    expect(adviceFor("a == null;")).to.include("value === null || value === undefined");
    expect(adviceFor("void 0 != a;")).to.include("value !== null && value !== undefined");
    expect(adviceFor("a == 1;")).to.include("converting one side");
    expect(adviceFor('typeof a == "string";')).to.equal("Use '===' instead");
    expect(adviceFor('import ms from "ms";')).to.match(/: import { default as ms }$/);
    expect(adviceFor("export default 1;")).to.include("as default");
    expect(adviceFor("isNaN(a);")).to.include("Number.isNaN(Number(value))");
    expect(adviceFor("for (const key in a);")).to.include("inherited");
    expect(adviceFor("go(); function go() {}")).to.include("before it is first called");
    expect(adviceFor("function Box() { this.a = 1; }")).to.include("class Box");
  });
});

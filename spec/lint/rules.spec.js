import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { lint } from "../../dist/compiler/index.js";
import { root } from "../support/cli.js";

const codesOf = (source, options) =>
  lint(source, { fileName: "a.js", ...options }).map(({ code }) => code);

/** For each code: the option that allows it, programs that break it once, and look-alikes. */
const rules = {
  "no-var": [
    { compat: ["var"] },
    ["var a;", "for (var a of []);", "export var a = 1;"],
    ["({ var: 1 }).var;", '"var a";', "// var a", "declare var a: number;"],
  ],
  "no-function": [
    { compat: ["function"] },
    ["function f() {}", "(async function* () {});", "({ m: function () {} });"],
    ["({ function() {} }).function();", "declare function f(): void;", "class A { *m() {} }"],
  ],
  "no-loose-equality": [
    { compat: ["loose-equality"] },
    ["1 == 2;", "`${1 != 2}`;"],
    ['"==";', "/==/;", "`a != b`;", "1 === 2;", "let a; a! === 1;"],
  ],
  "no-traditional-for-loop": [
    { compat: ["traditional-for-loop"] },
    ["for (;;) break;"],
    ["for (const a of []);", 'Symbol.for("a");'],
  ],
  "no-for-in-loop": [
    { compat: ["for-in-loop"] },
    ["for (const a in {});"],
    ['for (const a of ["a" in {}]);'],
  ],
  "no-while-loop": [
    { compat: ["while-loops"] },
    ["while (0);", "do {} while (0);"],
    ["({ while() {}, do: 1 }).while();"],
  ],
  "no-label": [
    { compat: ["label"] },
    ["a: { break a; }"],
    ["({ a: 1 });", "const a = 1; switch (a) { case a: a ? a : a; }"],
  ],
  "no-arguments-object": [
    { compat: ["arguments-object"] },
    ["({ m() { return () => arguments; } });"],
    ["({ arguments: 1 }).arguments;"],
  ],
  "missing-semicolon": [
    { compat: ["asi"] },
    ["const a = 1\n", "class A { a = 1 }", "({ m() { return } });"],
    ["class A {}\nif (1) {}\n", "interface A { a: 1 }"],
  ],
  "no-default-import": [
    { compat: ["default-exports"] },
    ['import a from "a";'],
    ['import { default as a } from "a";'],
  ],
  "no-default-export": [
    { compat: ["default-exports"] },
    ["export default 1;"],
    ["const a = 1; export { a as default };"],
  ],
  "no-with": [
    null,
    ["with ({}) {}"],
    ["[1].with(0, 2);", 'import {} from "a" with { type: "json" };'],
  ],
  "no-eval": [
    null,
    ['eval("1");', '(0, eval)("1");', 'globalThis.eval("1");', 'eval?.("1");'],
    ['({ eval() {} }).eval("1");', "typeof eval;"],
  ],
  "no-function-constructor": [
    { unsafeFunctionConstructor: true },
    [
      'new Function("");',
      'Function("")();',
      'new globalThis.Function("");',
      'Function.call(null, "");',
    ],
    [
      "Function.prototype.call.bind(Map);",
      "Map instanceof Function;",
      "class Function {} new Function();",
      "let f: Function;",
    ],
  ],
  "no-legacy-global": [
    { compat: ["globals"] },
    ['parseInt("1");', "[].map(parseFloat);", "({ isNaN });", "globalThis.isFinite(1);"],
    [
      'Number.parseInt("1");',
      "const parseInt = () => 1; parseInt();",
      "(isNaN) => isNaN(1);",
      "({ isFinite: 1 });",
    ],
  ],
  "undeclared-global": [
    { globals: ["absent"] },
    [
      "absent;",
      "absent = 1;",
      "{ const absent = 1; } absent;",
      "typeof absent.a;",
      "({ absent });",
      "[] is [const absent]; absent;",
    ],
    [
      "({ absent: 1 }).absent;",
      "declare const absent: 1; absent;",
      "typeof absent;",
      "let a: absent;",
      "console.log(Temporal, fetch, CSV);",
      "match (1) { const a: a };",
    ],
  ],
  "undeclared-private-name": [
    null,
    ["class A { m() { this.#a; } }", "class A { #a; } class B { m(o) { #a in o; } }"],
    ["class A { m() { class B { n(o) { o.#a; } } } #a; }"],
  ],
  "constant-assignment": [
    null,
    [
      "const a = 1; a++;",
      "const a = 1; () => ([{ b: a = 2 }] = []);",
      "const a = 1; for (a of []);",
      "const a = 1; a ??= 2;",
      'import { a } from "a"; a = 1;',
      "class A { m() { A = 1; } }",
      "enum E { a = 1 } E = 1;",
      "using a = null; a = 1;",
      "undefined = 1;",
    ],
    [
      "const a = {}; a.b = 1;",
      "const a = 1; { let a; a = 2; }",
      "const a = 1; let b; [b = a] = [];",
      "class A {} A = 1;",
    ],
  ],
};

describe("lint()", () => {
  for (const [code, [allowing, violations, lookAlikes]] of Object.entries(rules)) {
    it(`reports ${code}, and not its look-alikes`, () => {
      for (const source of violations) {
        expect(codesOf(source), source).to.eql([code]);
        if (allowing !== null) expect(codesOf(source, allowing), source).to.eql([]);
      }
      for (const source of lookAlikes) expect(codesOf(source), source).to.eql([]);
    });
  }

  it("reports every violation in source order, with its place and a suggestion", () => {
    const found = lint("\uFEFFvar a = 1\r\nwhile (a == b) eval(a);", { fileName: "x.js" });
    expect(found.map(({ code, line, column }) => `${line}:${column} ${code}`)).to.eql([
      "1:1 no-var",
      "1:10 missing-semicolon",
      "2:1 no-while-loop",
      "2:10 no-loose-equality",
      "2:13 undeclared-global",
      "2:16 no-eval",
    ]);
    expect(found[3]).to.eql({
      fileName: "x.js",
      line: 2,
      column: 10,
      endLine: 2,
      endColumn: 12,
      code: "no-loose-equality",
      message: "'==' is not supported in GocciaScript",
      suggestion: "Use '===' instead, converting one side first if their types can differ",
    });
  });

  it("says what to write for another host's global, or for a slip", () => {
    const suggestions = lint('const total = 1; require("a"); totl; consle;').map(
      ({ suggestion }) => suggestion,
    );
    expect(suggestions[0]).to.include("import {");
    expect(suggestions[1]).to.include("Did you mean 'total'?");
    expect(suggestions[2]).to.include("Did you mean 'console'?");
  });

  it("knows the names of tests and benchmarks in their files alone", () => {
    const isKnownIn = (fileName) => codesOf("expect; bench;", { fileName }).length === 0;
    expect(
      ["a.test.js", "x/a.spec.tsx", "a.bench.ts", "tests/a.js", "x\\benchmarks\\y\\a.js"].every(
        isKnownIn,
      ),
    ).to.equal(true);
    expect(["test.js", "contests/a.js", "a.test.d/b.js", "tests.js"].some(isKnownIn)).to.equal(
      false,
    );
  });

  it("reports `arguments` in an arrow once", () => {
    expect(codesOf("() => arguments;")).to.eql(["no-arguments-object"]);
    expect(codesOf("() => arguments;", { compat: ["arguments-object"] })).to.eql([
      "undeclared-global",
    ]);
  });

  it("gives a syntax error as a violation, and checks its own arguments", () => {
    expect(codesOf("const = ;")).to.eql(["unexpected-token"]);
    expect(() => lint(Buffer.from("1;"))).to.throw(TypeError, "string");
    expect(() => lint("", { compat: ["vars"] })).to.throw(TypeError, "'vars'");
  });
});

describe("docs/errors.md", () => {
  it("has a wrong and a right example for each code of the catalogue, and no other", async () => {
    const folder = "dist/compiler/diagnostics/catalogue";
    const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".js"));
    const modules = await Promise.all(files.map((name) => import(`../../${folder}/${name}`)));
    const codes = modules.flatMap((module) =>
      Object.values(module).flatMap(({ code }) => code ?? []),
    );

    const sections = readFileSync(join(root, "docs/errors.md"), "utf8").split(/^### /m).slice(1);
    expect(sections.map((section) => /^\S+/.exec(section)[0])).to.have.members([...new Set(codes)]);
    for (const section of sections) {
      expect(section).to.match(/^`{3,}\w+ (?:rejected=|wrong)[^]*^```[jt]sx?$/m);
    }
  });
});

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { parse as parseWithBabel } from "@babel/parser";
import { parse as parseWithAcorn } from "acorn";
import { expect } from "chai";
import { CompileError, parse } from "../../dist/compiler/index.js";
import { codesOf } from "./support.js";

const suite = dirname(createRequire(import.meta.url).resolve("test262-parser-tests/package.json"));
const samples = (folder) =>
  readdirSync(join(suite, folder)).map((name) => [
    `${folder}/${name}`,
    readFileSync(join(suite, folder, name), "utf8"),
  ]);

const plain = { types: false, jsx: false };

const accepts = (read) => {
  try {
    read();
    return true;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return false;
  }
};

/** Whether every field of our node is in Babel's, with the same value. */
const differenceFrom = (babel, ours, path) => {
  if (typeof ours !== "object" || ours === null) return ours === (babel ?? null) ? null : path;
  // Babel keeps directives apart from the other statements.
  const directives = babel?.directives?.length ?? 0;
  if (Array.isArray(ours) && ours.length !== babel.length) return path;
  for (const [key, value] of Object.entries(ours)) {
    if (["loc", "extra", "decorators", "attributes"].includes(key)) continue;
    const field = key === "body" && directives > 0 ? value.slice(directives) : value;
    const found = differenceFrom(babel[key], field, `${path}.${key}`);
    if (found !== null) return found;
  }
  return null;
};

describe("reading ECMAScript", () => {
  it("accepts and rejects what acorn does on test262-parser-tests", () => {
    // ID_Continue is the host's, and U+2B81E is a letter only from Unicode 17 on.
    const expected = /\p{ID_Continue}/u.test("\u{2B81E}") ? [] : ["fail/c060a3014ad24dfd.js"];
    const all = ["pass", "pass-explicit", "fail", "early"].flatMap(samples);
    const differing = all.filter(
      ([, text]) =>
        accepts(() => parse(text, plain)) !==
        accepts(() => parseWithAcorn(text, { ecmaVersion: "latest", sourceType: "module" })),
    );
    expect(all).to.have.length.above(5000);
    expect(differing.map(([name]) => name)).to.deep.equal(expected);
  });

  it("gives Babel's trees, to the offset, in every dialect", () => {
    for (const [name, text] of samples("pass")) {
      if (!accepts(() => parse(text, plain))) continue;
      const { program } = parseWithBabel(text, { sourceType: "module" });
      for (const options of [plain, { fileName: "a.js" }]) {
        const ours = parse(text, options).program;
        expect(differenceFrom(program, ours, "program"), name).to.equal(null);
      }
    }
  });

  it("takes a shebang, a byte order mark and CRLF", () => {
    const { program } = parse("\uFEFF#!/usr/bin/env goccia\r\nconst a = `1\r\n2`;\r\nb;");
    expect(program.interpreter.value).to.equal("/usr/bin/env goccia");
    expect(program.body[0].declarations[0].init.quasis[0].value.raw).to.equal("1\n2");
    expect(program.body[1].loc.start).to.deep.equal({ line: 4, column: 0 });
  });

  it("throws a located error that lists every problem", () => {
    const read = () => parse("let a, a;\nreturn;", { fileName: "a.js" });
    const error = expect(read)
      .to.throw(CompileError)
      .that.includes({ fileName: "a.js", line: 1, column: 8 });
    error.has.property("diagnostics").with.length(2);
  });

  const rejected = {
    "duplicate-declaration": [
      "let a; { var a; }",
      "(a) => { let a; };",
      "(a = 1) => { let a; };",
      "try {} catch (a) { let a; }",
      "class A { #a; get #a() {} }",
      "x is [const a, const a];",
    ],
    "misplaced-await": [
      "() => await 1;",
      "async (a = await 1) => {};",
      "class A { a = await 1; }",
      "() => { await using a = b; };",
    ],
    "misplaced-yield": ["({ *a() { () => yield; } });", "({ *a(b = yield) {} });"],
    "misplaced-keyword": [
      "new.target;",
      "class A { constructor() { super(); } }",
      "class A { a = () => arguments; }",
    ],
    "misplaced-declaration": ["if (a) const b = 1;", "switch (a) { case 1: using b = c; }"],
    "misplaced-jump": ["for (const a of b) () => { break; };", "switch (a) { default: continue; }"],
    "misplaced-rest": ["[...a,] = b;", "(...a, b) => {};", "x is [...a, b];"],
    "invalid-assignment-target": ["a?.b = 1;", "f() = 1;", "({ a }) = b;", "[a + 1] = b;"],
    "invalid-regexp": ["/(/;", "/a/gg;", "/(?<a>.)(?<a>.)/;", "/(?ii:a)/;"],
    "invalid-escape": ["'\\u{110000}';", "`\\xZ`;"],
    "no-legacy-octal": ["010;", "'\\1';"],
    "needs-parentheses": ["a ?? b || c;", "-a ** b;"],
    "undeclared-private-name": ["class A extends (a.#b) { #b; }"],
    "uneven-pattern-bindings": ["x is [const a] or { b: const b, a: const a };"],
    "binding-under-not": ["x is not [const a];"],
    unterminated: ["const a = <a>\n<b/> text", "`a${1}", "/* a", "'a\n';"],
    "markdown-fence": ["```js\n1;\n```", "Here it is:\n\n```ts\n1;\n```"],
    "nested-too-deeply": [
      "[".repeat(5000),
      "{".repeat(5000),
      `${"!".repeat(5000)}a;`,
      `${"a ? a : ".repeat(5000)}a;`,
    ],
  };
  for (const [code, texts] of Object.entries(rejected)) {
    it(`reports ${code}`, () => {
      for (const text of texts)
        expect(codesOf(text, { compat: "all" }), text.slice(0, 60)).to.deep.equal([code]);
    });
  }

  it("keeps Goccia's own words as names", () => {
    const texts = [
      "match(a);",
      "class A extends match(a) {}",
      "new match(a);",
      "const is = using, type = as;",
      "for (using of a) {}",
      "type\nA = 1;",
      "match(a)\n{ b; }",
    ];
    for (const text of texts) expect(codesOf(text, { compat: "all" }), text).to.deep.equal([]);
  });

  it("takes 'await' as a name only in a script", () => {
    expect(codesOf("const await = 1;", { sourceType: "script" })).to.deep.equal([]);
    expect(codesOf("const await = 1;")).to.deep.equal(["reserved-word"]);
  });

  it("does not multiply its guesses in nested parentheses", () => {
    expect(codesOf(`${"(a = ".repeat(60)}1${")".repeat(60)};`)).to.deep.equal([]);
    expect(codesOf(`${"a ? (b) : c => ".repeat(60)}1;`, { fileName: "a.ts" })).to.deep.equal([]);
  });
});

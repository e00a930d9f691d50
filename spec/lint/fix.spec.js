import { constants, createContext, runInContext, Script } from "node:vm";
import { expect } from "chai";
import { lint } from "../../dist/compiler/index.js";
import { legacyProgram, withHost } from "./legacy-programs.js";
import { fixed, itRewrites } from "./support.js";

describe("the fixes", () => {
  itRewrites("turn var into const or let where it stands", [
    [
      "var a = 1, { b } = a; var c = 1; c++; var d;",
      "const a = 1, { b } = a; let c = 1; c++; let d;",
    ],
    [
      "for (var a of b) use(a); for (var a of c) use(a);",
      "for (const a of b) use(a); for (const a of c) use(a);",
    ],
    ["var a = 1; var a = 2; use(a);", "let a = 1; a = 2; use(a);"],
    [
      "const f = () => a; var a = { g: () => a }; f();",
      "const f = () => a; const a = { g: () => a }; f();",
    ],
    ["export var a = 1;", "export const a = 1;"],
    ["for (var [a, a] of b) use(a);", "let a;\nfor ([a, a] of b) use(a);"],
  ]);

  itRewrites("hoist a var that outlives its block, is used early, or is shared by a loop", [
    ["use(a); var a = 1; use(a);", "let a;\nuse(a); a = 1; use(a);"],
    [
      "go(); if (x) { var a = 1, b, c = 2; } use(a, b, c);",
      "go(); let a, b, c; if (x) { a = 1, c = 2; } use(a, b, c);",
    ],
    ["for (var a of b) keep(() => a);", "let a;\nfor (a of b) keep(() => a);"],
    [
      "for (const x of b) { var a; use(a); a = x; }",
      "let a;\nfor (const x of b) { use(a); a = x; }",
    ],
    [
      "let h; for (const x of calls()) { h = () => a; } var a = 1; use(a);",
      "let h; let a; for (const x of calls()) { h = () => a; } a = 1; use(a);",
    ],
    [
      "let h; { using r = calls(); h = () => a; } var a = 1; use(a);",
      "let h; let a; { using r = calls(); h = () => a; } a = 1; use(a);",
    ],
    ["(a) => { var a = 1; };", "(a) => { a = 1; };"],
    ["if (x) var { a } = b; use(a);", "let a;\nif (x) ({ a } = b); use(a);"],
  ]);

  itRewrites("leave a var where a let would show", [
    "try {} catch (a) { var a = 1; } use(a);",
    "(a, b = () => a) => { var a; };",
    "use(a); export var a = 1;",
    "use(a); var a = 1;",
    'var a = 1; eval("a");',
  ]);

  itRewrites(
    "leave a script's top level, which other scripts share",
    [["var a; function f() { var b; }", "var a; function f() { let b; }"]],
    { sourceType: "script" },
  );

  itRewrites("turn functions into arrows and methods", [
    ["async function f(a) { await a; }\nf();", "const f = async (a) => { await a; };\nf();"],
    [
      "function a() { return b(); } function b() {} a();",
      "const a = () => { return b(); }; const b = () => {}; a();",
    ],
    ["function f() {} f = 1;", "let f = () => {}; f = 1;"],
    ["[1].map(function named(a) // why\n{ return a; });", "[1].map((a) => // why\n{ return a; });"],
    [
      "(function () {})(); !function () {}(); a || function () {};",
      "(() => {})(); !(() => {})(); a || (() => {});",
    ],
    ["({ [c]: async function* () {} });", "({ async *[c]() {} });"],
    ["Promise.resolve().then(function () {});", "Promise.resolve().then(() => {});"],
    [
      "class A { m() { [1].map(function () { this.a; }.bind(this)); } }",
      "class A { m() { [1].map((() => { this.a; }).bind(this)); } }",
    ],
    ["function* count() { yield 1; }", "const count = { *count() { yield 1; } }.count;"],
    [
      "function all() { return [...arguments]; }",
      "const all = (...args) => { return [...args]; };",
    ],
    ["() => function* () {}();", "() => ({ *generate() {} }.generate)();"],
    ["function same<T>(a: T): T { return a; }", "const same = <T,>(a: T): T => { return a; };"],
  ]);

  itRewrites("leave a function that is hoisted, named, or needs its own this or arguments", [
    "f(); function f() {}",
    "const a = () => f(); a(); function f() {}",
    "() => { return () => f(); function f() {} };",
    "() => { function f() {} function f() {} };",
    "const a = function b() {}; a.name;",
    "keep(function again() { again(); });",
    "function f() { return () => this; }",
    "function f(a) { return arguments[1]; }",
    "function f() { return Array.isArray(arguments); }",
    "function f(a: 1): 1;\nfunction f(a) { return a; }",
    "go(); function f(a: 1): 1; function f(a) { return a; }",
    "class Rules { filter(rule) { use(rule.name); } } new Rules().filter(function even() {});",
    "const o = { apply(_, list) { use(list); } }; function f() { o.apply(0, arguments); }",
    "if (a) { function f() {} } f();",
  ]);

  itRewrites("leave a function that may be a constructor", [
    "function f() {} new f();",
    "function f() {} const g = f; class A extends g {}",
    "function f() {} a instanceof f;",
    "function f() {} f.prototype.a = 1;",
    "const o = { f: function () {} }; new o.f();",
    "const make = (type) => new type(); make(function () {});",
    "const all = [function () {}]; new all[0]();",
    "function f() {} Reflect.construct(Map, [], f);",
    "globalThis.point = function () {}; new point();",
    "const o = { f: null }; o[key] = function () {}; new o.f();",
    "Array.of.call(function () {});",
    "export function Point() {}",
    "export function plain() {}",
    "unknown.map(function () {});",
    "keep({ a: function () {} });",
    "setTimeout(make, 0, function () {});",
    "mock(function () {});",
    "function f() {} class A extends B {} Object.setPrototypeOf(A, f);",
  ]);

  itRewrites("turn == into === where nothing converts", [
    [
      'typeof a == "string"; a % 2 != 0; !a == true;',
      'typeof a === "string"; a % 2 !== 0; !a === true;',
    ],
    ["const one = (n) => n == 1; one(2); one();", "const one = (n) => n === 1; one(2); one();"],
    [
      "let a = b; if (a == null) !(a != null);",
      "let a = b; if (a === null || a === undefined) !(a !== null && a !== undefined);",
    ],
    ["go() == null;", "(go() ?? null) === null;"],
    'a == "1"; a.length == 0; 1 == "1"; [1] == 1; 1n == 1; a + 1 == 2;',
    'const one = (n) => n == 1; one(2); one("1");',
    "for await (const a of [new Thenable()]) a == [];",
    "function f(a) { (a ? arguments : 1) == 1; }",
    "export const one = (n: number) => n == 1;",
    'let a = 1; keep(() => { a += ""; }); a == 1;',
  ]);

  itRewrites("turn counting loops into for...of", [
    [
      "const rows = [1]; for (var i = 0; i < rows.length; i++) use(rows[i]);",
      "const rows = [1]; for (const row of rows) use(row);",
    ],
    [
      "const a = [1]; for (let i = 0; i < a.length; i++) { const b = a[i]; a.pop(); }",
      "const a = [1]; for (const b of a) { a.pop(); }",
    ],
    [
      "const a = [1]; for (let i = 0; i < a.length; i++) use(a, a[i]);",
      "const a = [1]; for (const i of a.keys()) use(a, a[i]);",
    ],
    [
      'const s = "😀"; for (let i = 0; i < s.length; i++) use(s[i]);',
      'const s = "😀"; for (const i of Array(s.length).keys()) use(s[i]);',
    ],
    ["for (let i = 6; i > 0; i -= 2) use(i);", "for (const i of [6, 4, 2]) use(i);"],
    [
      "for (let i = 1; i <= 20; i++) use(i);",
      "for (const i of Array.from({ length: 20 }, (_, index) => index + 1)) use(i);",
    ],
    [
      "const n = 9; for (let i = 1; i < n; i += 3) use(i);",
      "const n = 9; for (const i of Array.from({ length: Math.ceil((n - 1) / 3) }, (_, index) => index * 3 + 1)) use(i);",
    ],
    [
      "const n = 9; for (let i = n; i > 0; i--) use(i);",
      "const n = 9; for (const i of Array.from({ length: n }, (_, index) => n - index)) use(i);",
    ],
    [
      "const rows=[1];for(let i=0;i<rows.length;i++)use(rows[i]in b,typeof(rows)[i]);",
      "const rows=[1];for(const row of rows)use(row in b,typeof row);",
    ],
    "const index = 9; for (let i = index; i > 0; i--) use(i);",
    "for (let i = 0; i < unknown.length; i++) use(i);",
    "for (let i = 0; i < 3; i++) i++;",
    "let n = 3; for (let i = 0; i < n; i++) n--;",
    "const n = 2.5; for (let i = 0; i < n; i++) use(i);",
    "const Array = 1; for (let i = 0; i < 3; i++) use(i);",
  ]);

  it("count through the same values, whatever the bounds and the step", () => {
    const heads = [0, 1, 4].flatMap((bound) => [
      ...["<", "<="].flatMap((test) =>
        ["n", "n - 2"].flatMap((limit) =>
          [1, 2, 3].map((step) => `let i = ${bound}; i ${test} ${limit}; i += ${step}`),
        ),
      ),
      ...[">", ">="].map((test) => `let i = n; i ${test} ${bound - 1}; i--`),
    ]);
    for (const count of [0, 1, 6, 7]) {
      const loops = heads.map((head) => `for (${head}) seen.push(i); seen.push("end");`);
      const program = `{ const n = ${count}, seen = []; ${loops.join("\n")} seen.join(); }`;
      const result = fixed(program);
      expect(result).not.to.include("let i");
      expect(new Script(result).runInThisContext()).to.equal(
        new Script(program).runInThisContext(),
      );
    }
  });

  itRewrites("qualify the legacy globals, keeping their conversions", [
    [
      "parseInt(a, 10); ({ parseFloat });",
      "Number.parseInt(a, 10); ({ parseFloat: Number.parseFloat });",
    ],
    [
      "isNaN(a); isNaN(a * 2); isFinite(a || b);",
      "Number.isNaN(+a); Number.isNaN(a * 2); Number.isFinite(+(a || b));",
    ],
    "list.filter(isNaN);",
    "(Number) => parseInt(Number);",
  ]);

  itRewrites("name default imports and exports", [
    [
      'import a from "a"; import b, { c } from "b";',
      'import { default as a } from "a"; import { default as b, c } from "b";',
    ],
    ["export default class A {}\n", "class A {}\nexport { A as default };\n"],
    ['import a, * as b from "a";', 'import { default as a } from "a";\nimport * as b from "a";'],
    ["const a = 1; export default a;", "const a = 1; export { a as default };"],
    [
      "let a = 1;\nexport default a;\na++;",
      "let a = 1;\nconst defaultExport = a;\nexport { defaultExport as default };\na++;",
    ],
    "export default () => {};",
  ]);

  itRewrites("put semicolons only where ECMAScript does", [
    ["a // b\nc\n(d)\ne\n++f", "a; // b\nc\n(d);\ne;\n++f;"],
    ["() => { return\n1 }", "() => { return;\n1; };"],
    "var a = ;\nvar b = 1",
  ]);

  itRewrites(
    "leave what a flag allows",
    [["var a = 1\nb\na.b == null", "const a = 1\nb\na.b == null"]],
    { compat: ["asi"] },
  );
});

describe("fixing a generated program", () => {
  const count = Number(process.env.FUZZ_RUNS ?? 300);
  const firstSeed = Number(process.env.FUZZ_SEED ?? 1);

  const isValid = (program) => {
    try {
      return Boolean(new Script(withHost(program)));
    } catch {
      return false;
    }
  };

  it("changes nothing that it prints, keeps its comments, and is done after one run", function () {
    this.timeout(30_000 + count * 100);
    const context = createContext(constants.DONT_CONTEXTIFY);
    const outputOf = (program) => runInContext(withHost(program), context, { timeout: 5000 });
    const excludedIn = (program) =>
      lint(program, { fileName: "a.js" }).filter(({ code }) => code !== "undeclared-global").length;
    const violations = { before: 0, after: 0 };
    for (const program of Array.from({ length: count }, (_, index) =>
      legacyProgram(firstSeed + index),
    ).filter(isValid)) {
      const result = fixed(program);
      expect(outputOf(result), `${program}\nbecame\n${result}`).to.equal(outputOf(program));
      expect(result.split("note"), program).to.have.length(program.split("note").length);
      expect(fixed(result), program).to.equal(result);
      violations.before += excludedIn(program);
      violations.after += excludedIn(result);
    }
    expect(violations.after).to.be.below(violations.before / 2);
  });
});

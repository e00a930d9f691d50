// Each program marks with `§` the place at which it must fail.

import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { itOnEachBackend, outputOf, runProgram } from "../support/index.js";

const engines = ["interpreted", "bytecode"];

const failing = [
  "const o = {}; o.a.§b;",
  "const o = {}; o.a§['b'];",
  "const o = {}; o.a.b §= 1;",
  "const o = { a: {} }; o.a.§b();",
  "const o = { a: {} }, k = 'z'; o.a[k]§();",
  "const o = { a() {} }; o.a()§();",
  "const o = { a: {} }; o?.a.§b();",
  "const f = 1; §f();",
  "const f = 1; f§`x`;",
  "const f = () => 1; §new f();",
  "§missing;",
  "missing §= 1;",
  "§early; let early;",
  "early §= 1; let early;",
  "const c = 1; c §+= 1;",
  "const c = 1; §c++;",
  "const o = Object.freeze({ a: 1 }); --o.§a;",
  "const c = 1; [§c] = [2];",
  "const n = 1n; (n) /* + */ §+ 1;",
  "const s = Symbol(); §-s;",
  "const s = Symbol(); `a${§s}`;",
  "const n = 1; 'a' §in n;",
  "const o = Object.freeze({ a: 1 }); §delete o.a;",
  "const o = {}; const { §a } = o.b;",
  "const o = null; const §{} = o;",
  "const o = {}; const [a] = §o;",
  "const o = {}; const [a = 1] = §o;",
  "const o = {}; [...§o];",
  "const o = {}; for (const a of §o);",
  "const o = { [Symbol.iterator]: () => 1 }; for (const a of §o);",
  "const o = { [Symbol.iterator]: () => ({ next: () => 1 }) }; for (const a of §o);",
  "const n = 1; class A extends §n {}",
  "class A {} §A();",
  "class A extends Object { constructor() { §this.a; } } new A();",
  "class A extends Object { constructor() { super(); §super(); } } new A();",
  "class A { #x; static f(o) { o.§#x; } } A.f({});",
  "class A { #x; static f(o) { o.#x §= 1; } } A.f({});",
  "class A { #x() {} static f(o) { o.§#x(); } } A.f({});",
  "class A { #x() {} static f(o) { o.#x §= 1; } } A.f(new A());",
  "class A { set #x(v) {} static f(o) { o.§#x; } } A.f(new A());",
  "class A { #x; static f(o) { #x §in o; } } A.f(1);",
  "const o = { *g() { it.§next(); } }; const it = o.g(); it.next();",
  "JSON.§parse('{');",
  "[1].map(() => { throw §new RangeError('own'); });",
  "throw §TypeError('called');",
  "const Alias = Error, error = §Alias('aliased'); throw error;",
  "class A extends Object { constructor() { return 1; } } §new A();",
  "class A { constructor() { Object.freeze(this); } } class B extends A { §x = 1; } new B();",
  "class A extends Error { constructor() { super('deep'); } } throw §new A();",
];

const nativeError = (text) => {
  try {
    runInNewContext(`"use strict"; { ${text} }`);
  } catch ({ name, message }) {
    return `${name}: ${message}`;
  }
};

describe("run-time errors of the engines", () => {
  const program = failing
    .map((text) => `try {\n${text.replace("§", "")}\n} catch (e) { console.log(e.stack); }`)
    .join("\n");

  for (const mode of engines) {
    it(`have V8's words and a column of their own (${mode})`, async () => {
      const stacks = (await outputOf(program, { mode })).join("\n").split(/\n(?! )/);
      const found = stacks.map((stack) => {
        const [, header, line, column] = /^(.*)\n.*:(\d+):(\d+)\)/.exec(stack);
        return `${line}:${column} ${header}`;
      });
      const expected = failing.map(
        (text, index) =>
          `${index * 3 + 2}:${text.indexOf("§") + 1} ${nativeError(text.replace("§", ""))}`,
      );
      expect(found).to.deep.equal(expected);
    });

    it(`never show the engine's own text for a function (${mode})`, async () => {
      const text = `
        const functions = [
          () => {}, (a, b = 1, ...c) => {}, { 'm "x"'(a) {} }['m "x"'], function (a) {}, async () => {},
          class {}, class extends Object { constructor(a, b, c, d, e, f) {} }, function* () {},
        ];
        for (const callable of functions) {
          try { callable.length = 1; } catch (error) { console.log(error.message); }
        }`;
      expect(await outputOf(text, { mode, compat: "all" })).to.deep.equal(
        Array(8).fill("Cannot assign to read only property 'length' of function '#<Function>'"),
      );
    });
  }
});

describe("stack traces", () => {
  itOnEachBackend("hold the program's frames, innermost first", async (mode) => {
    const output = await outputOf(
      `const inner = () => new Error("made");
const outer = () => [0].map(() => inner())[0];
const error = outer();
error.name = "Renamed";
console.log(error.stack);`,
      { mode },
    );
    expect(output).to.deep.equal([
      "Renamed: made",
      "    at inner (main.js:1:21)",
      "    at <anonymous> (main.js:2:35)",
      "    at outer (main.js:2:25)",
      "    at <anonymous> (main.js:3:15)",
    ]);
  });

  itOnEachBackend("name a function after its computed or private key", async (mode) => {
    const output = await outputOf(
      `const key = "computed", keep = () => {};
class Box { @keep #hidden() { return new Error().stack; } [key]() { return this.#hidden(); } }
console.log(new Box()[key]().match(/(?<=at )\\S+/g).join());`,
      { mode },
    );
    expect(output).to.deep.equal(["#hidden,computed,<anonymous>"]);
  });

  itOnEachBackend("are there for an error made by a reflective call", async (mode) => {
    const output = await outputOf(
      `class Failure { constructor() { return Reflect.construct(Error, ["c"], new.target); } }
const make = () => [Error.call(null, "a"), TypeError.apply(null, ["b"]), new Failure()];
for (const { stack } of make()) console.log(stack.match(/(?<=at )\\S+/g).join());`,
      { mode },
    );
    expect(output).to.deep.equal(Array(3).fill("make,<anonymous>"));
  });

  // In `js` mode they are the host's, and Node 26 does share them.
  for (const mode of engines) {
    it(`are not shared by the heirs of an error (${mode})`, async () => {
      const output = await outputOf(
        `const parent = new Error("parent"), first = Object.create(parent), second = Object.create(parent);
first.stack = "first";
second.stack = "second";
console.log(first.stack, second.stack, parent.stack.split("\\n")[0]);`,
        { mode },
      );
      expect(output).to.deep.equal(["first second Error: parent"]);
    });
  }

  itOnEachBackend("can be captured above a function, and replaced", async (mode) => {
    const output = await outputOf(
      `const target = { name: "Plain", message: "object" };
const hidden = () => Error.captureStackTrace(target, hidden);
const shown = () => hidden();
shown();
console.log(target.stack);
target.stack = "mine";
console.log(target.stack, Object.keys(target).join());`,
      { mode },
    );
    expect(output).to.deep.equal([
      "Plain: object",
      "    at shown (main.js:3:21)",
      "    at <anonymous> (main.js:4:1)",
      "mine name,message",
    ]);
  });

  for (const mode of engines) {
    it(`place a thrown value that is no error at its throw (${mode})`, async () => {
      const text = "const f = () => {\n  throw 'text';\n};\ntry { f(); } finally { 1; }";
      const { error } = await runProgram(text, { mode });
      expect(error).to.include({ line: 2, column: 3 });
    });

    it(`allow exactly as many frames as the limit says (${mode})`, async () => {
      const text = `let depth = 0;
        const down = () => { depth++; [0].forEach(down); };
        try { down(); } catch (error) { console.log(depth, error.name); }`;
      expect(await outputOf(text, { mode })).to.deep.equal(["3500 RangeError"]);
    });
  }
});

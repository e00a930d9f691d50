import { runInThisContext } from "node:vm";
import { expect } from "chai";
import { lint } from "../../dist/compiler/index.js";
import { loopProgram, withLoopHost } from "./loop-programs.js";
import { fixed, itRewrites } from "./support.js";

const unsafe = { unsafe: true };

const excludedIn = (text, options) =>
  lint(text, { fileName: "a.js", ...options })
    .map(({ code }) => code)
    .filter((code) => code !== "undeclared-global");

const valueOf = (script) => runInThisContext(script, { timeout: 10_000 });

/** The program ends in the expression that is compared. */
const itKeeps = (title, ...programs) =>
  it(title, async () => {
    for (const program of programs) {
      const result = fixed(program, unsafe);
      expect(excludedIn(result), result).to.eql([]);
      const run = (text) => valueOf(`"use strict"; { ${text} }`);
      expect(await run(result), result).to.eql(await run(program));
    }
  });

describe("--fix-unsafe", () => {
  it("lays a loop out as it was, and declares its helper once", () => {
    const before = [
      "import { go } from './go.js';",
      "export const sum = (list) => {",
      "\tfor (let i = 0; i < list.length; i++) {",
      "\t\tif (list[i]) continue; // why",
      "\t\tgo(i);",
      "\t}",
      "\twhile (!go()) list.pop();",
      "};",
    ];
    const result = fixed(before.join("\r\n"), unsafe);
    expect(result.split("\r\n").toSpliced(1, 3)).to.eql([
      ...before.slice(0, 2),
      "\tlet i = 0;",
      "\tfor (const _ of forever) {",
      "\t\tif (!(i < list.length)) break;",
      "\t\tif (list[i]) { i++; continue; } // why",
      "\t\tgo(i);",
      "\t\ti++;",
      "\t}",
      "\tfor (const _ of forever) {",
      "\t\tif (go()) break;",
      "\t\tlist.pop();",
      "\t}",
      "};",
    ]);
    expect(fixed(`${result}\r\nwhile (go());`, unsafe).match(/const forever/g)).to.have.length(1);
  });

  itRewrites("needs no flag for a label or a for...in that has a plain form", [
    ["a: for (const b of c) { if (b) break a; }", "for (const b of c) { if (b) break; }"],
    [
      "a: for (const b of c) for (const d of b) continue a;",
      "for (const b of c) for (const d of b) break;",
    ],
    [
      "const o = { a: 1 }; for (const k in o) use(o[k]);",
      "const o = { a: 1 }; for (const k of Object.keys(o)) use(o[k]);",
    ],
    "const o = { a: 1 }; for (const k in o) delete o.a;",
    "const o = { a: 1 }; for (const k in o) use(o);",
    "for (const k in { __proto__: p }) use(k);",
    "while (a) go();",
  ]);

  itKeeps(
    "visits the keys that for...in does",
    `const base = { a: 1, hidden: 1, last: 1 };
     const child = Object.defineProperty({ __proto__: base, z: 1, 1: 1, a: 1, gone: 1 }, "hidden", {});
     const seen = [];
     for (const value of [child, null, undefined, "ab", 5, [1, , 3], Object.create(null)])
       for (var key in value) { seen.push(key); delete child.gone; child.added = 1; }
     seen;`,
  );

  itKeeps(
    "keeps await and yield in a loop, and the order of jobs",
    `const seen = [];
     const count = async function* () { let n = 0; do { yield await n; } while (await ++n < 3); };
     (async () => { for (let i = 0; await i < 9; i++) seen.push("other"); })();
     (async () => { for await (const n of count()) seen.push(n); return seen; })();`,
    "const Symbol = 1, _ = 2, forever = 3; let n = 0; while (n < 3) n += _ + Symbol + forever; n;",
  );

  itKeeps(
    "replaces isNaN and isFinite where they are values",
    'const test = isNaN, all = { isFinite }; [test("a"), test("1"), all.isFinite("2"), ["x", ""].map(isNaN)];',
  );

  itKeeps(
    "compares as == does",
    `const values = [0, -0, 1, NaN, "", "0", "1", "a", "1,2", true, false, null, undefined, 0n, 1n, [], [1],
       [1, 2], {}, new Date(0), String(new Date(0)), { valueOf: () => 1 }, Symbol.iterator, Object(Symbol.iterator)];
     values.map((a) => values.map((b) => [(a) == b, a != (b), a == "1", b == null]));`,
  );

  itKeeps(
    "repairs functions that are hoisted, named, constructed, or use this or arguments",
    "const a = first(); function first() { return second() + 1; }\n// why\nfunction second() { return 1; }; a;",
    "const o = {}; o.f = function again(n) { return n ? again(n - 1) : this; }; [o.f.name, o.f(0) === o, o.f(2)];",
    "const o = {}; o.f = function named() {}; o.f.name;",
    "const box = new Box(1); function Box(a) { this.a = a; } Box.prototype.get = function () { return this.a; }; [box.get(), Object.keys(Box.prototype)];",
    "function pick(a, b) { a = 5; return [a, b, arguments.length, arguments[0]]; } [pick(1), pick(1, 2, 3)];",
  );

  itRewrites(
    "repairs what other code could only tell by constructing it",
    [
      ["export function f() {}", "export const f = () => {};"],
      ["keep({ a: function () { this.b; } });", "keep({ a() { this.b; } });"],
      [
        "export default function () {}",
        "const defaultExport = () => {};\nexport { defaultExport as default };",
      ],
      ['a == "word"; a.length != 0;', 'a === "word"; a.length !== 0;'],
      ["function P() {} export { P as parse };", "const P = () => {}; export { P as parse };"],
      ["formats.ISO_8601 = function () {};", "formats.ISO_8601 = () => {};"],
      [
        'import { default as Queue } from "queue"; new Queue(); function f() {} export { f as default };',
        'import { default as Queue } from "queue"; new Queue(); const f = () => {}; export { f as default };',
      ],
      "export function Point() { return {}; }",
      "function Point() { return {}; } export { Point as default };",
      "function A() { this.a = 1; } A.prototype = {}; new A();",
      "function A() { if (!(this instanceof A)) return new A(); }",
      "const all = [function () {}]; new all[key]();",
      "function f() {} new (f.bind(null))();",
      "function f() {} const make = ({ kind: made }) => new made(); make({ kind: f });",
      "function f() {} const make = ({ made = f }) => new made();",
    ],
    unsafe,
  );

  const count = Number(process.env.FUZZ_RUNS ?? 120);
  const firstSeed = Number(process.env.FUZZ_SEED ?? 1);

  it("leaves no loop or label in generated programs, and changes nothing that they print", function () {
    this.timeout(60_000 + count * 500);
    for (const index of Array(count).keys()) {
      const program = loopProgram(firstSeed + index);
      const options = { compat: index % 4 === 0 ? ["label", "var"] : [] };
      const result = fixed(program, { ...options, ...unsafe });
      const shown = `${program}\nbecame\n${result}`;
      expect(excludedIn(result, options), shown).to.eql([]);
      expect(valueOf(withLoopHost(result)), shown).to.equal(valueOf(withLoopHost(program)));
      expect(result.split("note"), shown).to.have.length(program.split("note").length);
    }
  });
});

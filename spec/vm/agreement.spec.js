// Programs aimed at the code generator's and the machine's own decisions, with Node as the oracle.
// Each runs often enough that its sites change from shared code to stubs of their own.

import { createContext, runInContext } from "node:vm";
import { expect } from "chai";
import { outputOf } from "../support/index.js";

const bodies = {
  "an operand that a later one assigns": `let x = 1; const y = [x + (x = 5), x, x++ + x, [x, (x = 9)], { a: x, b: ++x }];
    const f = (...all) => all; let g = f; return [y, f(x, (x += 1)), g(1, (g = null)), (x += x = 2)];`,
  "an object or a key that the value reassigns": `let o = { k: 1 }, key = "k"; const first = o;
    o[key] = ((o = {}), (key = "z"), 7); o.n = o = { m: 1 }; return [first, o];`,
  "a target that its own value reads": `let x = 0, y = 2; x = y && x + 1; y = [y, y]; let z = "z"; z = \`<\${z}>\${z}\`;
    let w = { a: 1 }; w = { b: w, ...w }; let v = 3; v = v++; let u = 1; u = null ?? u; return [x, y, z, w, v, u];`,
  "a failed assignment leaves the variable": `let x = 1; const fail = () => { throw 0; };
    try { x = 2 + fail(); } catch {} try { x = [5, fail()]; } catch {} try { [x = fail()] = []; } catch {} return x;`,
  "a pattern that assigns to its own source": `let a = { a: 1, b: 2 }, b; ({ a, b } = a); var c = [3, 4]; var [c, d] = c;
    let e = 1, f = 2; [e, f] = [f, e]; return [a, b, c, d, e, f];`,
  "closures over values, boxes and turns of a loop": `const made = []; let shared = 0;
    for (let i = 0; i < 3; i++) made.push(() => i + shared++);
    for (const { n } of [{ n: 7 }, { n: 8 }]) made.push(() => () => n);
    const count = (n) => (n === 0 ? 0 : 1 + count(n - 1)); const early = () => late; const late = 4;
    return [made.map((f) => (typeof f() === "function" ? f()() : f())), count(3), early()];`,
  "dead zones that a loop enters again": `const seen = []; for (const turn of [0, 1]) {
    try { seen.push(x); } catch (e) { seen.push(e.name); } let x = turn; let y; seen.push(y); y = 1; }
    switch (1) { case 0: let z = 1; case 1: try { z = 2; } catch (e) { seen.push(e.message); } } return seen;`,
  "parameters that get no argument, in frames of each size": `const names = [..."abcdefg"]; const seen = [];
    const small = (a, b, c, d) => d, filled = (a, b, c, d, e = 5) => e, middling = (a, b, c, d, e, f, g) => [a, b, c, d, e, f, g];
    class Made { constructor(a, b, c, d = 4) { this.d = d; } method(a, b, c, d) { return d; } }
    for (const name of names) seen.push(typeof small(name), filled(1, 2, 3), middling(1).map(String), new Made().d, typeof new Made(1).method(2));
    return seen;`,
  parameters: `const f = (a, b = () => a, { c = a } = {}, ...rest) => { var a; a += 1; return [a, b(), c, rest]; };
    function g(a) { a = 2; return [arguments[0], arguments.length]; } const h = (a) => { let b; return [a, b]; };
    const many = (a, b, c, d, e) => [a, b, c, d, e];
    return [f(1), f(1, undefined, { c: 0 }, 4, 5), f.length, g(1, 2), h(1, 2, 3), many(1, 2, 3, 4), many(...[1], 2)];`,
  "exits through finally blocks and iterators": `const log = []; const source = (name) => ({ [Symbol.iterator]: () => ({
      next: () => ({ done: false }), return() { log.push(name); return {}; } }) });
    const run = (how) => { outer: for (const _ of source("outer")) { try { for (const __ of source("inner")) {
      try { if (how === 0) break outer; if (how === 1) return "value"; if (how === 2) throw "error"; break; }
      finally { log.push("first"); } } break; } catch (e) { return e; } finally { log.push("second"); } } return "end"; };
    return [[0, 1, 2, 3].map(run), log];`,
  "a finally block that changes what is returned": `const f = () => { let x = 1; try { return x; } finally { x = 2; } };
    const g = () => { for (const _ of [1]) { try { return 1; } finally { continue; } } return 2; }; return [f(), g()];`,
  "an error in closing skips the handlers within the loop": `const source = { [Symbol.iterator]: () => ({ next: () => ({}), return() { throw "closing"; } }) };
    try { for (const _ of source) { try { break; } catch { return "inner"; } } } catch (e) { return e; }`,
  "switches, by table and by comparison": `const pick = (v) => { switch (v) { case 0: return "zero"; case "0": return "text";
      case -1: case 1.5: return "odd"; case 0: return "again"; default: v = "other"; case "last": return v; } };
    return [0, -0, "0", -1, 1.5, NaN, "last", 0n].map(pick);`,
  "arithmetic on every sort of value": `const values = [0, -0, 7, -7, 2.5, 2 ** 31, 2 ** 53 - 1, 1e300, Infinity, NaN, "3", null, undefined];
    const show = (v) => (Object.is(v, -0) ? "-0" : String(v)); const a = values[turn % values.length];
    return values.map((b) => [a % b, a % 3, a % -3, a + b, a + 1, 2 * a, a >>> b, a << 33, a < b, a >= b, a >= 1, a === b, a === 0].map(show).join());`,
  "BigInts and conversions": `let n = 5n, text = "5"; const log = []; const noisy = { valueOf: () => (log.push("valueOf"), 1), toString: () => (log.push("toString"), "k") };
    const o = { k: 1 }; return [String(n++), String(n % 4n), text++, text, noisy + 1, \`\${noisy}\`, noisy > noisy, log, o, String(1e999)];`,
  "optional chains": `const o = { n: 1, get() { return this.n; }, none: null }; let calls = 0;
    return [o?.get(), o.none?.a.b(calls++), o.missing?.(), (o?.get)(), delete o.none?.a, delete o?.n, o.n, calls];`,
  "literals with every sort of member": `const key = "__proto__", base = { inherited: 1, m() { return 1; } };
    const o = { a: 1, ...{ b: 2, [key]: 3 }, get c() { return 4; }, c: 5, __proto__: base, m() { return super.m() + 1; }, 0: 6, toString: 7 };
    const p = { ...o, toString: 8, [key]: 9, '"]; throw 1; //\\u2028': 10 }; const { a, 0: zero, ...rest } = p;
    return [o, o.inherited, o.m(), rest, [1, , ...[2, , 3], ...("a😀"), ,], p['"]; throw 1; //\\u2028']];`,
  "names and lengths": `const key = Symbol("s"), __proto__ = () => {}; const o = { [key]() {}, ["a" + 1]: class {}, 'q"\\n': (a, b = 1, c) => {}, get g() {} };
    return [o[key].name, o.a1.name, o['q"\\n'].name, o['q"\\n'].length, __proto__.name, Object.getOwnPropertyDescriptor(o, "g").get.name];`,
  classes: `class A { #a = 1; #b; x = this.#a + 1; static #count = 0; constructor(n) { this.#b = n; A.#count++; }
      get #sum() { return this.#a + this.#b; } set #sum(n) { this.#b = n; } #twice() { return this.#sum * 2; }
      run() { this.#sum += 1; return this.#twice(); } static has(o) { return #a in o; } static count() { return A.#count; } }
    class B extends A { y = () => this.x; constructor(...all) { const start = () => super(...all); start(); } run() { return super.run() + 1; } }
    class C extends B {} class L extends Array { last() { return this.at(-1); } }
    return [new C(2).run(), new B(1).y(), A.has(new C()), A.has({}), A.count(), L.from([1, 2]).map((n) => n * 2).last()];`,
  "a prototype that changes after it was used": `class A { m() { return "a"; } } class Z { m() { return "z"; } constructor() { this.z = 1; } }
    class B extends A { m() { return super.m(); } } const seen = [new B().m()];
    Object.setPrototypeOf(B.prototype, Z.prototype); Object.setPrototypeOf(B, Z); function F() { this.own = 1; return 5; }
    const before = new F(); F.prototype = { late: true }; const after = new F(); F.prototype = 3;
    return [seen, new B().m(), new B().z, before.late, after.late, Object.getPrototypeOf(new F()) === Object.prototype];`,
  "fields are defined, not assigned": `let hits = 0; class A { set x(_) { hits++; } } class B extends A { x = 1; ["y" + 1] = 2; }
    return [new B(), hits];`,
  generators: `const log = []; function* inner() { try { log.push(yield 1); yield 2; } catch (e) { yield e; } finally { log.push("closed"); } return 3; }
    function* outer() { log.push(yield* inner()); yield* [4]; } const a = outer(), b = outer(), c = outer();
    function* self() { try { running.next(); } catch (e) { yield e.message; } } const running = self();
    return [a.next(), a.next("sent"), a.return(9), a.next(), b.next(), b.throw("thrown"), [...b], c.return(1), c.next(), running.next(), log];`,
  "a site that meets functions of every sort": `function* g() { yield 1; } const it = g();
    const callees = [(a) => a, Math.abs, (...all) => all, function () { return arguments.length; }, it.next.bind(it), String, async () => {}];
    return callees.map((f) => String(f(-2)));`,
  "the traps that calling a proxy runs": `const traps = [], handler = new Proxy({}, { get: (_, trap) => void traps.push(trap) });
    const callee = new Proxy(function () {}, handler); callee(); callee.call(null); callee(1, 2, 3, 4); new callee(); return traps;`,
  "arrays that change while they are iterated": `const list = [1, 2, , 4], seen = []; for (const n of list) { seen.push(n); if (n === 1) list.push(5); if (n === 4) list.length = 0; }
    const o = { a: 1, b: 2, c: 3 }; for (const k in o) { seen.push(k); delete o.b; } return seen;`,
  "regular expressions are fresh each time": `const make = () => /a\\/[/]\\n(b)/gi; const first = make(); first.lastIndex = 3;
    return [first === make(), make().lastIndex, make().source, make().flags, make().exec("xA//\\nB")];`,
  "frames of every size": `${[3, 12, 24, 40, 200]
    .map((size) => {
      const names = Array.from({ length: size }, (_, index) => `v${index}`);
      const declarations = names.map((name, index) => `${name} = a + ${index}`).join(", ");
      return `const f${size} = (a) => { const ${declarations}; return ${names.join(" + ")}; };`;
    })
    .join("\n")} return [f3, f12, f24, f40, f200].map((f) => [f(1), [2].map(f)]);`,
};

const turns = 420;

const driver = `
const bodies = [${Object.values(bodies).map((body) => `(turn) => { ${body} }`)}];
for (const body of bodies) {
  const results = Array.from({ length: ${turns} }, (_, turn) => JSON.stringify(body(turn)));
  console.log([...new Set(results)].join(" | "));
}`;

const underNode = (program) => {
  const lines = [];
  runInContext(
    `"use strict"; ${program}`,
    createContext({ console: { log: (line) => lines.push(line) } }),
  );
  return lines;
};

describe("the bytecode machine agrees with Node on", () => {
  let expected;
  let actual;

  before(async () => {
    expected = underNode(driver);
    actual = await outputOf(driver, { compat: "all" });
  });

  Object.keys(bodies).forEach((title, index) =>
    it(title, () => {
      expect(expected[index]).to.be.a("string").with.length.above(0);
      expect(actual[index]).to.equal(expected[index]);
    }),
  );
});

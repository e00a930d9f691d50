// A frame can stop at any operand of any construct. Each form below is run with every `$(x)`
// as a logged `yield`, and as a logged `await`, and must do what Node itself does.

import { createContext, runInContext } from "node:vm";
import { expect } from "chai";
import { itOnEachBackend, outputOf } from "../support/index.js";

const forms = [
  "return $(1) + $(2) * $(3);",
  "return $(0) && $(1) || $(null) || ($(null) ?? $(2));",
  "return $(1) ? $(2) : $(3), $(0) ? $(4) : $(5);",
  "return `a${$(loud(1))}b${$(loud(2))}c`;",
  "return $(spy).tag`a${$(1)}b${$(2)}`;",
  "return [$(1), , ...$(items(2)), $(3), ...$(items(1)), $(4)];",
  "return { a: $(1), [$(loud('b'))]: $(2), ...$(spy), [$('m')]() {}, __proto__: $(null), z: $(3) };",
  "return Object.keys({ __proto__: $(new Proxy({}, { has: () => log('has'), set: () => log('set') })), a: $(1) });",
  "class A { [$('a')] = function own() {}; [$('b')] = () => {}; } return [new A().a.name, new A().b.name];",
  "return (function (a = (arguments[1] = 5), b) { return [a, b]; })($(undefined), $(2));",
  "return $(spy).call($(1), ...$(items(2)), $(2));",
  "return $(spy)[$(loud('call'))]($(1));",
  "return new ($(Array))($(1), $(2));",
  "return [$(spy)?.call?.($(1))[$(0)], $(null)?.[$(1)].b($(2)), ($(spy)?.call)($(3))];",
  "return [delete $(spy)[$('gone')], delete $(null)?.[$('a')], typeof $(1), -$(loud(2))];",
  "let n = 1; n += (n = 10, $(2)); n **= $(2); return n;",
  "$(spy)[$('value')] += $(2); $(spy).value ||= $(3); $(spy).none ??= $(4); return $(spy)[$('value')]++;",
  "const [a = $(1), , b = $(2), [c = $(3)] = $([]), ...d] = $(items(6, true)); return [a, b, c, d];",
  "const o = {}; [$(o)[$('a')], $(o).b = $(2), ...$(o)[$('c')]] = $(items(3, true)); return o;",
  "const { [$('value')]: a, none: b = $(2), ...c } = $(spy); return [a, b, Object.keys(c)];",
  "let a = $(1), b, c = (b = 5, $(2)); return [a, b, c];",
  "if ($(0)) $(1); else if ($(1)) { log('x'); $(2); log('y'); } else $(3);",
  "for (const x of $(items(4))) { if ($(x === 1)) continue; log(x); if ($(x === 2)) break; }",
  "const o = {}; for ($(o)[$('k')] of $(items(2))) log(o.k);",
  "for (const k in $({ a: 1, b: 2 })) log($(k));",
  "const fs = []; for (let i = $(0); $(i < 3); i += $(1)) { fs.push(() => i); $(i); } return fs.map((f) => f());",
  "let i = 0; while ($(i < 2)) i++; do log(i--); while ($(i > 0));",
  "a: for (const x of items(2)) for (const y of items(2)) { $(y); if (x) break a; continue a; }",
  "switch ($(2)) { case $(1): $('a'); default: $('d'); case $(2): { let b = $('b'); log(b); } case $(3): $('c'); break; case 4: $('e'); }",
  "try { $(1); throw $(2); } catch (e) { $(e); log(e); } finally { $(3); }",
  "try { throw {}; } catch ({ a = $(1), b = $(2) }) { return [a, b]; }",
  "try { return $(1); } finally { for (const x of items(2)) { try { return $(x); } finally { continue; } } }",
  "try { try { throw $(1); } finally { $(2); } } catch (e) { return e; }",
  "class A extends $(Object) { static [$('a')] = log('field'); [$('b')]() {} static #p = 1; static p = A.#p; } return [A.a, A.p, A.prototype.b.name];",
  "{ const fs = []; for (const x of items(2)) { let y = x; function f() { return y; } fs.push(f); y += $(5); } return fs.map((f) => f()); }",
];

const support = `
const trace = [];
const log = (value) => void trace.push(typeof value === "object" || typeof value === "function" ? "*" : value);
const loud = (value) => ({ [Symbol.toPrimitive]: () => (log("convert"), value) });
const items = (count, blank) => ({ [Symbol.iterator]() {
  let index = 0;
  log("open");
  return { next: () => (log("next"), { done: index === count, value: index++ * (blank ? NaN : 1) || (blank ? undefined : 0) }), return: () => (log("close"), {}) };
} });
const spy = {
  get value() { log("get"); return 0; }, set value(next) { log("set " + next); },
  get call() { log("method"); return function (...values) { return [this === spy, values]; }; },
  tag: (strings, ...values) => [strings, values],
};
const show = (outcome) => console.log(JSON.stringify([trace.splice(0), outcome]));
const drive = (generator, ending, at) => {
  try {
    let step = generator.next();
    for (let count = 0; !step.done; count++) {
      log(step.value);
      step = count === at ? generator[ending]("early") : generator.next(step.value);
    }
    show(step.value);
  } catch (error) { show(["threw", error]); }
};
`;

const withOperator = (form, operator) => form.replaceAll("$(", `(${operator} keep(`);

/** Closes the extra parenthesis that `withOperator` opens around each operand. */
const expand = (form, operator) => {
  const closers = [];
  return withOperator(form, operator).replace(/\(\w+ keep\(|[()]/g, (token) => {
    if (token === ")") return closers.pop();
    closers.push(token === "(" ? ")" : "))");
    return token;
  });
};

const program = `${support}
const keep = (value) => (log("operand"), value);
const generators = [${forms.map((form) => `function* () { ${expand(form, "yield")} }`)}];
const functions = [${forms.map((form) => `async () => { ${expand(form, "await")} }`)}];
for (const generator of generators) {
  drive(generator());
  for (const at of [0, 1, 2, 3, 5]) for (const ending of ["return", "throw"]) drive(generator(), ending, at);
}
(async () => { for (const run of functions) show(await run()); })();
`;

describe("stopping a frame", () => {
  const expected = [];
  before(() => {
    const console = { log: (line) => expected.push(line) };
    const context = createContext({ console }, { microtaskMode: "afterEvaluate" });
    runInContext(`"use strict"; ${program}`, context);
    expect(expected).to.have.length(forms.length * 12);
  });

  itOnEachBackend("repeats no effect and skips none, wherever it stops", async (mode) => {
    expect(await outputOf(program, { mode, compat: "all" })).to.deep.equal(expected);
  });
});

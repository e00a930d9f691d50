import { expect } from "chai";
import { itOnEachBackend, outputOf } from "../support/index.js";

describe("functions and their text", () => {
  itOnEachBackend("toString gives the program's text, and hides the engine's", async (mode) => {
    const source = `
      const twice = (n: number) =>  n * 2;
      console.log(String(twice));
      console.log([console.log, Function.prototype.toString, Math.max, Function].every((f) => /^function .*\\(\\) \\{ \\[native code\\] \\}$/.test(f)));
    `;
    expect(await outputOf(source, { mode, fileName: "main.ts" })).to.deep.equal([
      "(n: number) =>  n * 2",
      "true",
    ]);
  });

  itOnEachBackend(
    "the Function constructors use our front end when they are allowed",
    async (mode) => {
      const source = `
      const hidden = 1;
      const add = new Function("a", "b = 2", "return a + b");
      console.log(add(1), add.name, add instanceof Function, Function("return typeof hidden")());
      console.log(JSON.stringify(String(add)));
      const Generator = { *a() {} }.a.constructor;
      console.log([...Generator("yield 1; yield 2;")()], await (async () => {}).constructor("return await 3;")());
      console.log(new (class Callable extends Function {})("").constructor.name);
      for (const parts of [["var x;"], ["}); (function () {"], ["/*", "*/) {"], ["a) {}, function (b", ""]]) {
        try { Function(...parts); } catch (error) { console.log(error instanceof SyntaxError); }
      }
      "completion";
    `;
      expect(await outputOf(source, { mode, functionConstructor: true })).to.deep.equal([
        "3 anonymous true undefined",
        '"function anonymous(a,b = 2\\n) {\\nreturn a + b\\n}"',
        "[ 1, 2 ] 3",
        "Callable",
        ...Array(4).fill("true"),
      ]);
    },
  );

  itOnEachBackend("a script has the global this, and shares its declarations", async (mode) => {
    const source = `var shown = 1; const lexical = 2; const await = 3;
      console.log(this === globalThis, globalThis.shown, "lexical" in globalThis, Function("return lexical;")(), await);`;
    const options = { mode, sourceType: "script", compat: ["var"], functionConstructor: true };
    expect(await outputOf(source, options)).to.deep.equal(["true 1 false 2 3"]);
  });
});

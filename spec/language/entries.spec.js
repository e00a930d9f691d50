import { expect } from "chai";
import { itOnEachBackend, outputOf, runProgram } from "../support/index.js";

describe("an entry's completion value", () => {
  const values = [
    ["1; const later = 2;", "1"],
    ["const only = 1;", "undefined"],
    ["1; if (false) 2;", "undefined"],
    ["1; { 2; {} } ;", "2"],
    ["for (const item of [1, 2]) item * 10;", "20"],
    ["for (const item of [1]) { 3; if (item) break; }", "undefined"],
    ["switch (1) { case 1: 4; case 2: break; default: 5; }", "4"],
    ["try { 6; } finally { 7; }", "6"],
    ["try { 6; throw 0; } catch {}", "undefined"],
    ["do try { 6; } finally { 7; break; } while (false);", "7"],
    ["outer: for (const item of [8]) { item; continue outer; }", "8"],
    ["using held = null; await 9; class Later {}", "9"],
    ["() => {};", "[Function (anonymous)]"],
  ];
  itOnEachBackend("is that of its last statement with one", async (mode) => {
    for (const [source, text] of values) {
      const { completion } = await runProgram(source, {
        mode,
        compat: "all",
        completion: ["text"],
      });
      expect(completion?.text, source).to.equal(text);
    }
  });
});

describe("`using` at a module's top level", () => {
  const held = 'using held = { [Symbol.dispose]: () => console.log("disposed") };';
  const failures = [
    "throw 1;",
    "export const { a } = null;",
    "export class A extends 1 {}",
    "export default missing;",
  ];

  itOnEachBackend("disposes whichever kind of statement fails", async (mode) => {
    const files = {
      "main.js": failures
        .map((_, index) => `await import("./${index}.js").catch(() => console.log("failed"));`)
        .join(""),
      ...Object.fromEntries(failures.map((source, index) => [`${index}.js`, held + source])),
    };
    expect(await outputOf(files, { mode, compat: "all" })).to.deep.equal(
      failures.flatMap(() => ["disposed", "failed"]),
    );
  });

  itOnEachBackend("leaves exports live, hoisted and in their dead zones", async (mode) => {
    const files = {
      "main.js": 'import { count, step } from "./held.js"; step(); console.log(count);',
      "held.js": `import "./early.js"; ${held} export let count = 1; export function step() { count++; }`,
      "early.js": `import { count, step } from "./held.js";
        try { count; } catch (error) { console.log(typeof step, error.name); }`,
    };
    expect(await outputOf(files, { mode, compat: "all" })).to.deep.equal([
      "function ReferenceError",
      "disposed",
      "2",
    ]);
  });
});

describe("a script", () => {
  itOnEachBackend("runs nothing if one of its names cannot be declared", async (mode) => {
    const { output, error } = await runProgram("console.log(1); let undefined;", {
      mode,
      sourceType: "script",
    });
    expect([output, error.type]).to.deep.equal([[], "SyntaxError"]);
  });
});

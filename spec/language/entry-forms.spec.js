import { expect } from "chai";
import { lint } from "../../dist/compiler/index.js";
import { Sandbox } from "../../dist/sandbox/index.js";
import { bundleOutputOf } from "../support/bundles.js";
import { itOnEachBackend, outputOf, runProgram } from "../support/index.js";

const language = { stripFences: true, topLevelReturn: true, callEntry: true };
const options = { compat: "all", language, fileName: "<input>", completion: ["json"] };

const expectResults = async (mode, cases, more = {}) => {
  for (const [source, result, output = []] of cases) {
    const outcome = await runProgram(source, { ...options, mode, ...more });
    const title = JSON.stringify(source);
    expect(outcome.error, title).to.equal(null);
    expect([JSON.parse(outcome.completion.json), outcome.output], title).to.deep.equal([
      result,
      output,
    ]);
  }
};

const codesOf = (source, more) => lint(source, more).map(({ code }) => code);

describe("stripFences", () => {
  it("ignores a fence and the prose around it", () =>
    expectResults("bytecode", [
      ["```js\n1;\n```", 1],
      ["\uFEFF\n\n```\r\n1;\r\n```\r\n\r\n", 1],
      ['~~~ ts title="a.ts"\n1 as number;\n~~~~\n', 1],
      ["````python\n/*\n```\n*/ 1;\n````", 1],
      ["Here's `one`, from data/*.csv:\n\n  ```js\n  1;\n  ```\n\nIt's done; { really }", 1],
      ["Here\n```js\n`${1}`;\n```", "1"],
      ["```sh\nnpm i\n```\nThen:\n```js\n1;\n```\nOutput:\n```\n2\n```", 1],
      ["```js\n#!/usr/bin/env node\n1;", 1],
      ["```js\n1;```", 1],
      ["```js return 1```", 1],
      ["```js\n`\n~~~\n`.trim();\n```", "~~~"],
    ]));

  it("leaves a fence within the code alone", () =>
    expectResults("bytecode", [
      ["/*\n```js\n2;\n```\n*/ 1;", 1],
      ["const text = `\n~~~js\n2;\n~~~`\ntext.length", 13],
      ["const bits = 1;\n~~~\nbits", -2],
      ['"```"', "```"],
    ]));

  it("does not guess between two blocks of code", () => {
    expect(codesOf("```js\n1;\n```\n```js\n2;\n```", language)).to.deep.equal(["markdown-fence"]);
  });

  itOnEachBackend("keeps lines and columns", async (mode) => {
    const source = "Try this:\r\n\r\n```js\r\n1;\r\n  throw new Error();\r\n```";
    const { error } = await runProgram(source, { ...options, mode });
    expect([error.line, error.column]).to.deep.equal([5, 9]);
  });
});

const held = 'using held = { [Symbol.dispose]: () => console.log("disposed") };';
const returning = [
  ["return 1; console.log(2);", 1],
  ["1; return;", null],
  ["if (false) return 1; 2;", 2],
  ["for (const a of [1, 2]) while (true) switch (a) { case 1: return a; } throw 0;", 1],
  ["try { return 1; } finally { console.log(2); 3; }", 1, ["2"]],
  ["try { return 1; } finally { return 2; }", 2],
  ["out: try { return 1; } finally { break out; } 2;", 2],
  ["try { return 1; } finally { out: try { return 2; } finally { break out; } } 3;", 1],
  ["await 0; if (true) return Promise.resolve(1); await new Promise(() => {});", 1],
  ["return { then: (resolve) => resolve(1) };", 1],
  ["return hoisted(); function hoisted() { return 1; }", 1],
  ["export const a = 1; if (a) return a; export const b = console.log(2);", 1],
  [
    "const { return: close } = { return() { console.log(2); return {}; } };" +
      "for (const a of { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: close }) }) return a;",
    1,
    ["2"],
  ],
  [`${held} if (true) return 1; console.log(2);`, 1, ["disposed"]],
  [`${held} if (false) return 1; console.log(2); return 3;`, 3, ["2", "disposed"]],
  [`await ${held} { return 1; } console.log(2);`, 1, ["disposed"]],
  [
    {
      "main.js": 'import { a } from "./a.js"; if (a) return a; throw 0;',
      "a.js": "export const a = await 1;",
    },
    1,
  ],
];

describe("topLevelReturn", () => {
  itOnEachBackend("gives the result", (mode) => expectResults(mode, returning));

  itOnEachBackend("works in a script", (mode) =>
    expectResults(mode, [["var a = 1; if (a) return Promise.resolve(a); throw 0;", 1]], {
      sourceType: "script",
    }),
  );

  it("ends a bundle's entry", async () => {
    for (const [source, , output = []] of returning.slice(-6)) {
      expect(await bundleOutputOf(source, options)).to.deep.equal(output);
    }
  });

  itOnEachBackend("fails the run with a rejected promise", async (mode) => {
    const { error } = await runProgram("return Promise.reject(new RangeError());", {
      ...options,
      mode,
    });
    expect(error.type).to.equal("RangeError");
  });

  itOnEachBackend("abandons calls in flight, and leaves a session usable", async (mode) => {
    const globals = { wait: () => new Promise(() => {}) };
    const session = new Sandbox({ mode, ...language, compatAll: true, globals }).session();
    const entries = [
      ["const a = 1; wait(); if (a) return a; const b = 2;", 1],
      ["[a, typeof b]", [1, "undefined"]],
      ["function twice(value) { return value.valueOf() * 2; }", undefined],
      ["async () => twice(a)", 2],
    ];
    try {
      for (const [source, value] of entries) {
        const result = await session.run(source);
        expect([result.error, result.result], source).to.deep.equal([null, value]);
      }
    } finally {
      await session.close();
    }
  });

  it("holds neither in a static block nor without the option", () => {
    expect(codesOf("class A { static { return; } }", language)).to.deep.equal(["misplaced-return"]);
    expect(codesOf("return;", { callEntry: true })).to.deep.equal(["misplaced-return"]);
  });
});

describe("callEntry", () => {
  itOnEachBackend("calls a source that is one function", (mode) =>
    expectResults(mode, [
      ["async () => 1", 1],
      ["(function () { return 1; });", 1],
      ["async function () { return await 1; }", 1],
      ['"use strict"; type A = 1; function main(): A { return 1; };', 1],
      ["export function main() { return 1; }", 1],
      [{ "main.js": 'import { a } from "./a.js"; () => a', "a.js": "export const a = 1;" }, 1],
      ["function main() { console.log(1); } main();", null, ["1"]],
      ["(() => 1)()", 1],
    ]),
  );

  itOnEachBackend("calls a default export that is a function, and gives any other", (mode) =>
    expectResults(mode, [
      ["export default async function () { return a; } const a = 1;", 1],
      ["export default function main() { return main.name; }", "main"],
      ["const main = () => 1; export { main as default };", 1],
      ["const wrap = (inner) => inner; export default wrap(() => 1);", 1],
      [
        {
          "main.js": 'export { a as default } from "./a.js";',
          "a.js": "export const a = () => 1;",
        },
        1,
      ],
      ["export default { a: 1 };", { a: 1 }],
      ["1; export default class {}", 1],
      ["export default () => 1; if (true) return 2;", 2],
      ["export default () => 1; if (false) return 2;", 1],
    ]),
  );

  it("calls it in a bundle", async () => {
    expect(await bundleOutputOf("async () => console.log(1)", options)).to.deep.equal(["1"]);
    expect(await bundleOutputOf("export default () => console.log(1)", options)).to.deep.equal([
      "1",
    ]);
  });

  it("needs no semicolon after the function, but does within it", () => {
    expect(codesOf("async () => { 1; }", language)).to.deep.equal([]);
    expect(codesOf("async () => { 1 }", language)).to.deep.equal(["missing-semicolon"]);
  });
});

describe("the forms of an entry", () => {
  it("do not hold for its imports", async () => {
    const importing = (text) => ({ "main.js": 'import "./a.js";', "a.js": text });
    expect(
      await outputOf(importing("export default () => console.log(1);"), options),
    ).to.deep.equal([]);
    for (const text of ["return;", "```js\n1;\n```"]) {
      const { error } = await runProgram(importing(text), options);
      expect([error.type, error.fileName]).to.deep.equal(["SyntaxError", "a.js"]);
    }
  });

  it("do not hold for the text of a Function", () =>
    expectResults("bytecode", [['typeof Function("return 1")', "function"]], {
      functionConstructor: true,
    }));

  it("include generic arrows beside JSX", () =>
    expectResults("bytecode", [
      [
        "const same = <T>(x: T) => x, createElement = (tag, _, text) => tag + text; same(<b>(x)</b>)",
        "b(x)",
      ],
    ]));
});

import { expect } from "chai";
import { itOnEachBackend, outputOf, runProgram } from "../support/index.js";

// `«` marks where the error must point. `fail` stands for an error that the program makes there.
const fail = '(() => { throw «new Error("here"); })()';
const constructs = {
  "a class decorator's expression": `@(${fail}) class A {}`,
  "a member decorator's expression": `class A { @(${fail}) method() {} }`,
  "a superclass before computed keys":
    "@keep class A extends «1 { static [keep.name] = 1; [2]() {} }",
  "a decorator that is no function": "class A { @keep «@(1) @keep method() {} }",
  "a decorator's wrong result": "@keep «@(() => 1) class A {}",
  "a decorated computed key": `class A { @keep [${fail}] = 1; }`,
  "a decorated field": `new (class { @keep field = ${fail}; })();`,
  "a field after a decorated one": `new (class { @keep first; second = ${fail}; })();`,
  "a decorated class's static field": `@keep class A { static #field = ${fail}; }`,
  "a decorated class's static block": `@keep class A { static { ${fail}; } }`,
  "a decorated private method": `class A { @keep static #method() { ${fail}; } static { A.#method(); } }`,
  "a decorated class's dead zone": "class A { @keep [«A]() {} }",
  "an auto-accessor's initialiser": `new (class { accessor held = ${fail}; })();`,
  "a match's subject": `match (${fail}) { _: 1; };`,
  "a guard": `match (1) { const n if (${fail}): 1; };`,
  "a clause's body": `match ([1]) { [const n]: ${fail}; };`,
  "a match in a default value": `((value = match (1) { 1: ${fail}; }) => {})();`,
  "a match without a clause that fits": "const value = «match (1) { 2: 3; };",
  "an extractor without a matcher": "[1] is [«keep(_)];",
  "a matcher that is no function":
    "const broken = { [Symbol.customMatcher]: 1 }; 1 is 2 or «broken;",
  "a loop's filter": `for (const item is _ if (${fail}) of [1]);`,
  "an error that a catch does not match": `try { ${fail}; } catch (error is 1) {}`,
  "an enum's initialiser": `enum A { B = 1, C = ${fail} }`,
  "an enum's wrong value": "enum A { B = 1, «C = true }",
  "a resource's initialiser": `{ using a = null, b = ${fail}; }`,
  "a value that is not disposable": "{ using a = null, «b = {}; }",
  "a block with a resource": `{ using a = { [Symbol.dispose]() {} }; ${fail}; }`,
  "a disposer": `{ using a = { [Symbol.dispose]() { ${fail}; } }; }`,
  "a suppressed error": "{ using «a = { [Symbol.dispose]() { throw 1; } }; throw 2; }",
  "a JSX attribute": `<a b={${fail}} />;`,
  "a JSX child": `<a><b>{${fail}}</b></a>;`,
  "a typed declaration": 'let first = 1, «second: number = "a";',
  "a typed assignment": 'let count = 1; if (count) «count += "a";',
  "a typed destructuring": 'let count = 1; [, «count] = [1, "a"];',
  "a typed parameter": "((first: number, «second: string) => {})(1, 2);",
};

const prelude = "const keep = () => {}, createElement = keep;";
const placeOf = (lines, mark = "«") => {
  const index = lines.findIndex((line) => line.includes(mark));
  return `main.tsx:${index + 1}:${lines[index].indexOf(mark) + 1}`;
};
const options = { fileName: "main.tsx", strictTypes: true };

describe("an error in lowered syntax", () => {
  const report = "console.log(/main.tsx:\\d+:\\d+/.exec(error.stack)?.[0]);";
  const lines = Object.values(constructs).map(
    (source) => `try { ${source} } catch (error) { ${report} }`,
  );

  itOnEachBackend("points at the original line and column", async (mode) => {
    const text = [prelude, ...lines].join("\n").replaceAll("«", "");
    const places = await outputOf(text, { ...options, mode });
    const byName = (placeAt) =>
      Object.keys(constructs).map((name, index) => `${name}: ${placeAt(index)}`);
    expect(byName((index) => places[index])).to.deep.equal(
      byName((index) => placeOf([...Array(index + 1).fill(""), lines[index]])),
    );
  });

  const uncaught = [
    ["using a = { [Symbol.dispose]() {} };", `export const { b } = ${fail};`],
    ["await using a = null;", '«throw "text";', "1;"],
    ["{", "  using a = { [Symbol.dispose]() {} };", '  «throw "text";', "}"],
    ["try {", '  «throw "text";', "} catch (error is 1) {}"],
  ];
  itOnEachBackend("keeps its place when it is passed on and ends the run", async (mode) => {
    for (const source of uncaught) {
      const { error } = await runProgram(source.join("\n").replace("«", ""), { ...options, mode });
      expect(`${error.fileName}:${error.line}:${error.column}`, source.join(" ")).to.equal(
        placeOf(source),
      );
    }
  });
});

import { expect } from "chai";
import { outputOf, runProgram } from "../support/index.js";

const mode = "js";

describe("js mode", () => {
  it("shows only the program's frames, where the tree-walker has them", async () => {
    const files = {
      "main.ts": `
        import { fail, later } from "./cycle.ts";
        import * as cycle from "./cycle.ts";
        enum Kind { A = 1 }
        class Shape { constructor(action: () => void) { [1].forEach(action); } }
        const actions = [() => fail<Kind>(), () => later(), () => cycle.fail(), () => [fail][0]()];
        for (const action of actions) {
          try { new Shape(action); } catch (error) { console.log(error.stack.match(/\\S+:\\d+:\\d+/g).join()); }
        }`,
      "cycle.ts": `
        import "./main.ts";
        export const fail = <T,>(): T => match (1) { 1: (() => { throw new RangeError("no"); })(); };
        export let later; later = fail;`,
    };
    const output = await outputOf(files, { mode });
    expect(output[0]).to.equal(
      "(cycle.ts:3:72,(cycle.ts:3:96,(main.ts:6:32,(main.ts:5:61,(main.ts:8:17",
    );
    expect(output).to.deep.equal(await outputOf(files, { mode: "interpreted" }));
  });

  it("finds where a value that is no error was thrown, or came out of a promise", async () => {
    const sources = [
      `const fail = async () => { await 0;\n  throw "text";\n};\nawait fail();`,
      `const fail = async () =>\n  await Promise.reject(await "text");\nawait fail();`,
      `await 0;\n  await Promise.reject({});`,
    ];
    for (const source of sources) {
      expect((await runProgram(source, { mode })).error).to.include({ line: 2, column: 3 });
    }
  });

  it("gives each function its own text", async () => {
    const texts = [
      "(a: number) /* one */ => a",
      "(a: number) /* two */ => a",
      "class  A { static m( ) { } }",
      "async function  * f() { throw import.meta; }",
    ];
    const source = `const all = [${texts}];\nfor (const f of [...all, all[2].m]) console.log(String(f));`;
    const output = await outputOf({ "main.ts": source }, { mode, compat: ["function"] });
    expect(output).to.deep.equal([...texts, "m( ) { }"]);
  });

  it("runs a destructuring assignment among arguments, which Node 20 misreads", async () => {
    const source = "let a; console.log({ b: 1 }, [a] = [2], { a } = { a: 3 }, a);";
    expect(await outputOf(source, { mode })).to.deep.equal(["{ b: 1 } [ 2 ] { a: 3 } 3"]);
  });

  it("counts loops and calls under an instruction limit", async () => {
    const limits = { maxInstructions: 1000 };
    const loops = ["for (const _ of Array(2000));", "Array(2000).fill().map(() => 0);"];
    for (const source of loops) {
      expect((await runProgram(source, { mode, limits })).error.message).to.match(/instruction/i);
      expect((await runProgram(source.replace("2000", "900"), { mode, limits })).error).to.equal(
        null,
      );
    }
  });

  it("runs modules whatever the program did to generators and promises", async () => {
    const files = {
      "main.js": `import "./patch.js"; import { value } from "./waits.js"; console.log(value);`,
      "patch.js": `
        for (const method of Object.values({ *a() {}, async *b() {} })) {
          Object.getPrototypeOf(method).prototype.next = () => console.log("next");
        }
        Object.prototype.then = () => console.log("then");
        Error.prepareStackTrace = () => console.log("prepare");`,
      "waits.js": "export const value = await new Error('a').stack.split('\\n').length;",
    };
    expect(await outputOf(files, { mode })).to.deep.equal(["2"]);
  });
});

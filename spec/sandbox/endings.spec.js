// How a program's end becomes an outcome.

import { expect } from "chai";
import { itOnEachBackend, outputOf, runProgram } from "../support/index.js";

const errorOf = async (program, options) => (await runProgram(program, options)).error;

describe("the end of a run", () => {
  itOnEachBackend("an unhandled rejection fails it, unless it is handled later", async (mode) => {
    const error = await errorOf(
      'const fail = async () => {\n  throw new TypeError("late");\n};\nfail();',
      { mode },
    );
    expect(error).to.include({ type: "TypeError", message: "late", line: 2, column: 9 });
    const handled =
      "const failed = Promise.reject(1); await 0; await 0; failed.catch(console.log);";
    expect(await outputOf(handled, { mode })).to.deep.equal(["1"]);
    const warned = await runProgram('Promise.reject(new Error("x"));', {
      mode,
      unhandledRejections: "warn",
    });
    expect(warned).to.include({
      error: null,
      stderr: "Warning: Unhandled promise rejection: Error: x\n",
    });
  });

  itOnEachBackend("a top-level await that can never settle fails it", async (mode) => {
    const { error, output } = await runProgram(
      'console.log("before"); await new Promise(() => {});',
      { mode },
    );
    expect(output).to.deep.equal(["before"]);
    expect(error.message).to.include("can never settle");
  });

  itOnEachBackend("anything can be thrown", async (mode) => {
    const expected = {
      '"text"': ["Error", "text"],
      null: ["Error", "null"],
      "{ code: 7 }": ["Error", "{ code: 7 }"],
      'new (class Failure { message = "own"; })()': ["Failure", "own"],
      'Object.assign(new Error("named"), { name: "HttpError" })': ["HttpError", "named"],
    };
    for (const [thrown, [type, message]] of Object.entries(expected)) {
      expect(await errorOf(`\nthrow ${thrown};`, { mode })).to.include({ type, message, line: 2 });
    }
    const revoked = "const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); throw proxy;";
    expect(await errorOf(revoked, { mode })).to.include({ type: "Error" });
  });

  itOnEachBackend("an absent global gets a suggestion", async (mode) => {
    const error = await errorOf('parseInt("1");', { mode });
    expect(error).to.include({
      type: "ReferenceError",
      suggestion: "Use 'Number.parseInt' instead",
    });
    const misspelt = await errorOf("const sum = (total) => totl + 1; sum(1);", { mode });
    expect(misspelt.suggestion).to.equal("Did you mean 'total'?");
  });

  itOnEachBackend(
    "an import() that does not compile is reported where the fault is",
    async (mode) => {
      const error = await errorOf(
        { "main.js": 'await import("./old.js");', "old.js": "\nvar x;" },
        { mode },
      );
      expect(error).to.include({
        type: "SyntaxError",
        fileName: "old.js",
        line: 2,
        phase: "runtime",
      });
      expect(error.suggestion).to.include("const");
    },
  );

  itOnEachBackend("every completion value has JSON", async (mode) => {
    const expected = {
      "10n;": "10",
      'Symbol("s");': "Symbol(s)",
      "(() => {});": null,
      "Promise.resolve([NaN, undefined]);": [null, null],
      "new Map([[1, new Set([2])]]);": [[1, [2]]],
      "const shared = {}; const loop = { a: shared, b: shared }; loop.loop = loop; loop;": {
        a: {},
        b: {},
        loop: "[Circular]",
      },
      "({ toJSON() { throw 1; } });": null,
    };
    for (const [source, value] of Object.entries(expected)) {
      const { completion } = await runProgram(source, { mode, completion: ["json"] });
      expect(JSON.parse(completion.json), source).to.deep.equal(value);
    }
  });

  itOnEachBackend("--deterministic fixes the clock, the zone and the seed", async (mode) => {
    const source = `
      console.log(Date.now(), new Date().getTimezoneOffset(), performance.now(), Temporal.Now.instant().toString());
      console.log(new Intl.DateTimeFormat("en").format(), new Date(5) instanceof Date, Date().slice(0, 15));
      console.log(Math.random(), Math.random() !== Math.random());`;
    const output = await outputOf(source, { mode, deterministic: true });
    expect(output.slice(0, 2)).to.deep.equal([
      "0 0 0 1970-01-01T00:00:00Z",
      "1/1/1970 true Thu Jan 01 1970",
    ]);
    expect(output[2]).to.match(/^0\.\d+ true$/);
    expect(await outputOf(source, { mode: "js", deterministic: true })).to.deep.equal(output);
  });
});

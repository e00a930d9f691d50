import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { runBundle } from "../support/bundles.js";
import { itOnEachBackend, node, outputOf, root, runProgram } from "../support/index.js";

const shownValues = join(root, "spec/fixtures/shim/shown-values.js");

const levels = `
  console.info("%s!", "a", 1);
  console.debug([1]);
  console.group("group");
  console.log("in\\nside");
  console.groupEnd();
  console.clear();
  console.warn("careful");
  console.error({ a: 1 });
  console.trace("here");
  console.assert(true, "unseen");
  console.assert(false, "seen");`;

const printed = {
  stdout: "Info: a! 1\nDebug: [ 1 ]\ngroup\n  in\n  side\n",
  stderr: "Warning: careful\nError: { a: 1 }\nTrace: here\nAssertion failed: seen\n",
};

describe("console", () => {
  let byNode;
  before(async () => (byNode = (await node([shownValues])).stdout));

  itOnEachBackend("shows values as Node does", async (mode) => {
    const { error, stdout } = await runProgram(readFileSync(shownValues, "utf8"), { mode });
    expect(error).to.equal(null);
    expect(stdout).to.equal(byNode);
  });

  itOnEachBackend("gives each level its prefix and its stream", async (mode) => {
    expect(await runProgram(levels, { mode })).to.include(printed);
  });

  it("does the same in a bundle", async () => {
    expect(await runBundle(levels)).to.include(printed);
  });

  it("times", async () => {
    const output = await outputOf(
      `console.time("t"); console.timeLog("t", [1]); console.timeEnd("t"); console.timeEnd("t");`,
      { deterministic: true },
    );
    expect(output).to.deep.equal(["t: 0ms [ 1 ]", "t: 0ms", "Warning: Timer 't' does not exist"]);
  });

  itOnEachBackend("shows a module namespace", async (mode) => {
    const program = {
      "main.js": `import * as all from "./a.js"; console.log(all);`,
      "a.js": "export const a = 1;",
    };
    expect(await outputOf(program, { mode })).to.deep.equal(["[Module: null prototype] { a: 1 }"]);
  });

  it("runs no trap, and no getter from the host's frames, to look into a promise", async () => {
    const output = await outputOf(`
      const traps = new Proxy({}, { get: (_, name) => console.log("trap", name) });
      const promise = Promise.resolve([new Proxy({ a: 1 }, traps)]);
      console.log(promise, new Set([new Proxy([], traps)]).values(), promise instanceof Promise);
      console.log(Object.assign(Promise.resolve(1), { a: 1 }));`);
    expect(output).to.deep.equal([
      "Promise { [ { a: 1 } ] } [Set Iterator] { [] } true",
      "Promise { <state unknown>, a: 1 }",
    ]);
  });
});

// Async generators and `for await` take exactly as many turns of the job queue as Node's own.

import { createContext, runInContext } from "node:vm";
import { expect } from "chai";
import { itOnEachBackend, outputOf } from "../support/index.js";

const bodies = [
  "yield 1; yield Promise.resolve(2); return 3;",
  "return;",
  "await 1; throw 'thrown';",
  "try { yield Promise.reject('rejected'); } catch (error) { yield error; }",
  "try { yield 1; } finally { yield 'cleaning'; await 2; }",
  "try { return Promise.reject('late'); } catch (error) { return error; }",
  "for (const item of [1, 2]) { try { yield item; } finally { continue; } }",
  "return yield* inner();",
  "try { yield* inner(); } catch (error) { yield error; }",
  "yield* syncInner();",
  "yield* { [Symbol.asyncIterator]: () => ({ next: () => ({ value: 'plain', done: false }), throw: (value) => ({ value, done: true }), return: (value) => ({ value, done: true }) }) };",
  "for await (const item of inner()) { yield item; break; }",
  "for await (const item of [Promise.resolve(1), 2]) yield item;",
  "yield { then(resolve) { resolve('thenable'); } };",
];

const program = `
async function* inner() { try { yield "a"; yield "b"; } finally { await 0; } return "end"; }
function* syncInner() { try { yield Promise.resolve("a"); yield "b"; } finally { yield "c"; } }
const generators = [${bodies.map((body) => `async function* () { ${body} }`)}];
const scripts = [
  ["next", "next", "next", "next"],
  ["next", "return", "next", "next"],
  ["next", "throw", "next", "return"],
  ["return", "throw", "next", "return"],
];
(async () => {
  for (const create of generators) for (const script of scripts) {
    const generator = create();
    const answers = [];
    let turn = 0;
    for (const name of script) {
      const note = (outcome) => (value) => answers.push([turn, name, outcome, value]);
      generator[name](name).then(note("fulfilled"), note("rejected"));
    }
    for (; turn < 30; turn++) await null;
    console.log(JSON.stringify(answers));
  }
})();
`;

describe("async generators", () => {
  const expected = [];
  before(() => {
    const console = { log: (line) => expected.push(line) };
    runInContext(program, createContext({ console }, { microtaskMode: "afterEvaluate" }));
    expect(expected).to.have.length(bodies.length * 4);
  });

  itOnEachBackend("answer queued requests in the standard's turns", async (mode) => {
    expect(await outputOf(program, { mode, compat: "all" })).to.deep.equal(expected);
  });
});

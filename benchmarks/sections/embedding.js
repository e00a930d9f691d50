// What one more small run, or one more call, costs a host that is already warm.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { constants, createContext, Script } from "node:vm";
import { Sandbox } from "goccia";
import { getQuickJS } from "quickjs-emscripten";
import { pathOf } from "../measure.js";

const callsInBatch = 2000;

/** The best time for one step of each contender, without the pauses. A step must give twice its index. */
const raceSteps = async (contenders, rounds, stepsInBatch = 200, pause = 0) => {
  const best = {};
  let index = 0;
  for (let round = 0; round <= rounds * 2; round++) {
    for (const [name, step] of Object.entries(contenders)) {
      let time = 0;
      for (let count = 0; count < stepsInBatch; count++) {
        if (pause > 0) await sleep(pause);
        const start = performance.now();
        const result = await step(++index);
        time += performance.now() - start;
        if (result !== index * 2) throw new Error(`${name}: twice ${index} gave ${result}`);
      }
      best[name] = Math.min(best[name] ?? Infinity, time / stepsInBatch);
    }
  }
  return best;
};

const bareContext = () => createContext(constants.DONT_CONTEXTIFY);

const resultOf = async (running) => {
  const { result, error } = await running;
  return error?.message ?? result;
};

const measureRuns = async (rounds) => {
  const [plain, agent] = [new Sandbox(), new Sandbox({ preset: "agent", packages: ["lodash"] })];
  const quickJs = await getQuickJS();
  const lodash = new Script(readFileSync(pathOf("../node_modules/lodash/lodash.js"), "utf8"));
  const fresh = {
    context: (index) => bareContext() && index * 2,
    goccia: (index) => resultOf(plain.run(`${index} * 2;`)),
  };
  const best = await raceSteps(
    {
      ...fresh,
      quickjs: (index) => quickJs.evalCode(`${index} * 2;`),
      same: async (index) => (await resultOf(plain.run("1;"))) * index * 2,
      preset: async (index) => (await resultOf(agent.run("return 1"))) * index * 2,
      alternating: (index) =>
        resultOf(plain.run(`${index} * 2;`, { maxMemory: index % 2 === 0 ? "64MB" : "128MB" })),
    },
    rounds,
  );
  const rested = await raceSteps(fresh, rounds, 50, 20);
  const withLodash = await raceSteps(
    {
      context: (index) => {
        const context = bareContext();
        lodash.runInContext(context);
        return context._.sum([index, index]);
      },
      goccia: (index) => resultOf(agent.run(`return require("lodash").sum([${index}, ${index}])`)),
    },
    rounds,
    50,
  );
  await Promise.all([plain.close(), agent.close()]);
  return [
    {
      what: "a warm run of a new source: time over a bare context's",
      value: best.goccia / best.context,
      atMost: 3,
    },
    { what: "the same, with 20 ms between runs", value: rested.goccia / rested.context },
    {
      what: "quickjs-emscripten's: time over a bare context's",
      value: best.quickjs / best.context,
    },
    {
      what: "`return 1` under the agent preset: time over `1;` without",
      value: best.preset / best.same,
      atMost: 1.2,
    },
    {
      what: "a run that calls lodash: time over its script's in a bare context",
      value: withLodash.goccia / withLodash.context,
      atMost: 3,
    },
    {
      what: "runs under alternating limits: time over one limit's",
      value: best.alternating / best.goccia,
      atMost: 3,
    },
  ];
};

/** The child blocks on a pipe and the host's event loop answers, as in a host call. */
const echoing = `const { readSync, writeSync } = require("node:fs"), byte = Buffer.alloc(1);
  while (readSync(0, byte) > 0) writeSync(1, byte);`;

const measureCalls = async (rounds) => {
  const child = spawn(process.execPath, ["-e", echoing]);
  const sandbox = new Sandbox({ timeout: 60_000, globals: { add: (sum, step) => sum + step } });
  const calls = (step) => `let sum = 0;
    for (const _ of Array(${callsInBatch})) sum = add(sum, ${step});
    sum / ${callsInBatch / 2};`;
  const echo = (index) =>
    new Promise((resolve) => {
      let left = callsInBatch;
      child.stdout
        .removeAllListeners("data")
        .on("data", () => (--left > 0 ? child.stdin.write("x") : resolve(index * 2)));
      child.stdin.write("x");
    });
  const best = await raceSteps(
    { echo, goccia: (index) => resultOf(sandbox.run(calls(index))) },
    rounds * 2,
    1,
  );
  child.stdin.end();
  await Promise.all([sandbox.close(), once(child, "exit")]);
  return [
    {
      what: "a synchronous host call: time over a byte's round trip to a child",
      value: best.goccia / best.echo,
      atMost: 1.5,
    },
  ];
};

export const measureEmbedding = async ({ rounds }) => ({
  rows: [...(await measureRuns(rounds)), ...(await measureCalls(rounds))],
});

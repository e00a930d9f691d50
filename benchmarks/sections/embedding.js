// What one more small run costs a host that is already warm.

import { constants, createContext } from "node:vm";
import { Sandbox } from "goccia";
import { getQuickJS } from "quickjs-emscripten";

const runsInBatch = 200;

const timeBatch = async (run) => {
  const start = performance.now();
  for (let index = 0; index < runsInBatch; index++) await run(index);
  return performance.now() - start;
};

const expectDouble = (index, result) => {
  if (result !== index * 2) throw new Error(`${index} * 2 gave ${result}`);
};

export const measureEmbedding = async ({ rounds }) => {
  const sandbox = new Sandbox();
  const quickJs = await getQuickJS();
  const contenders = {
    context: () => createContext(constants.DONT_CONTEXTIFY),
    goccia: async (index) => expectDouble(index, (await sandbox.run(`${index} * 2;`)).result),
    quickjs: (index) => expectDouble(index, quickJs.evalCode(`${index} * 2;`)),
  };
  const best = {};
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      best[name] = Math.min(best[name] ?? Infinity, await timeBatch(run));
    }
  }
  await sandbox.close();
  const rows = [
    {
      what: "a warm `Sandbox` run: time over a bare context's",
      value: best.goccia / best.context,
      atMost: 6,
    },
    {
      what: "quickjs-emscripten's: time over a bare context's",
      value: best.quickjs / best.context,
    },
  ];
  return { rows };
};

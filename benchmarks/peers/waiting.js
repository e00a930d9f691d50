// node waiting.js HOST time|hold COUNT
// `time` prints how long one run takes, and COUNT at once. With `hold`, all COUNT wait together.

import { setTimeout as sleep } from "node:timers/promises";
import { hosts } from "./hosts.js";

const [host, task, countText] = process.argv.slice(2);
const count = Number(countText);

let absent = count;
let release;
const allArrived = new Promise((resolve) => (release = resolve));

const step = async (value) => {
  if (task === "time") await sleep(500);
  else if (--absent === 0) release();
  else await allArrived;
  return value + 1;
};

const runScript = await hosts[host]({ step });

const timeRuns = async (length) => {
  const start = performance.now();
  await Promise.all(
    Array.from({ length }, async (_, index) => {
      const result = await runScript(`
        const first = await tools.step(${index});
        const second = await tools.step(first);
        return await tools.step(second);`);
      if (result !== index + 3) throw new Error(`Run ${index} gave ${result}`);
    }),
  );
  return performance.now() - start;
};

if (task === "hold") await timeRuns(count);
else {
  await timeRuns(1);
  console.log(JSON.stringify({ one: await timeRuns(1), many: await timeRuns(count) }));
}
// The workers of `run` outlive their last script.
process.exit();

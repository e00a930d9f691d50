// Makes many mixed runs, which share children, wait and pause, while children are killed at random.
// Each run must get its own answer or a clear error, no call or printed line may come twice, the
// host must not grow, and no process may be left.
//
//   node --expose-gc scripts/soak.js [runs] [seed]

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { currentCall, Sandbox } from "../dist/sandbox/index.js";

const [runs = 100_000, seed = 1] = process.argv.slice(2).map(Number);
const runawayShare = 250;
const runsBetweenKills = 200;
const runsAtOnce = 60;
const allowedGrowth = 8 * 2 ** 20;

let state = seed;
const randomBelow = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
const pick = (items) => items[randomBelow(items.length)];

const folder = new URL("../spec/runaways/", import.meta.url);
const runaways = readdirSync(folder).map((name) => {
  const source = readFileSync(new URL(name, folder), "utf8");
  const [, type] = /Ends in (\w+)/.exec(source);
  const options = type === "TimeoutError" ? { cpuTimeout: 100 } : {};
  return { source, options, expected: { type } };
});

/** Each answer depends on the run's number, so that one given to the wrong run shows. */
const ordinary = [
  (n) => ({ source: `${n} * 2;`, expected: { result: n * 2 } }),
  (n) => ({ source: `(await later(${n})) + now(1);`, expected: { result: n + 1 } }),
  (n) => ({
    source: "new Map([[n, 1n]]);",
    options: { globals: { n } },
    expected: { result: new Map([[n, 1n]]) },
  }),
  (n) => ({ source: `import { next } from "steps"; next(${n});`, expected: { result: n + 1 } }),
  (n) => ({ source: `console.log(${n});`, expected: { output: [`${n}`] } }),
  (n) => ({
    source: `throw new TypeError("${n}");`,
    expected: { type: "TypeError", message: `${n}` },
  }),
  (n) => ({ source: `var old${n};`, expected: { type: "SyntaxError" } }),
  (n) => ({
    source: `const seen = [].mark; Array.prototype.mark = ${n}; [seen, ${n}];`,
    expected: { result: [undefined, n] },
  }),
  (n) => ({
    source: `console.log("a${n}"); const first = await work(${n}, 1);
      console.log("b${n}"); first + (await Promise.race([work(${n}, 2), new Promise(() => {})]));`,
    expected: { result: 2 * n + 3, output: [`a${n}`, `b${n}`], calls: [1, 2] },
  }),
  (n) => ({
    source: `const luck = Math.random(); console.log(await work(${n}, 1));
      const answer = await ask(luck); console.log(await work(${n}, 2)); answer === luck;`,
    expected: { result: true, output: [`${n + 1}`, `${n + 2}`], calls: [1, 2] },
  }),
];

/** The steps that each run in flight has had done. */
const callsByRun = new Map();

const globals = {
  now: (value) => value,
  later: async (value) => value,
  async work(n, step) {
    callsByRun.get(n).push(step);
    await sleep(randomBelow(40));
    return n + step;
  },
  ask: async (question) => currentCall().pause(question),
};

const sandboxes = ["interpreted", "bytecode", "js"].map(
  (mode) =>
    new Sandbox({
      mode,
      jobs: 2,
      concurrency: runsAtOnce,
      secret: "the same in each sandbox of the soak",
      timeout: 60_000,
      maxMemory: "32MB",
      globals,
      modules: { steps: "export const next = (n) => n + 1;" },
    }),
);

/** Of this process alone. */
const children = () =>
  execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/ +/))
    .filter(([, parent, program]) => Number(parent) === process.pid && program !== "ps")
    .map(([id, , ...words]) => ({
      id: Number(id),
      isWorker: words.at(-1).endsWith("start-child.cjs"),
    }));

const tally = { right: 0, runaways: 0, pauses: 0, kills: 0, killed: 0, wrong: 0 };

const killOne = () => {
  const workers = children().filter(({ isWorker }) => isWorker);
  if (workers.length === 0) return;
  try {
    process.kill(pick(workers).id, "SIGKILL");
    tally.kills++;
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
};

const check = async (n) => {
  const isRunaway = n % runawayShare === 0;
  const { source, options, expected } = isRunaway ? pick(runaways) : pick(ordinary)(n);
  const [calls, heard] = [[], []];
  const onConsole = ({ text }) => heard.push(text);
  callsByRun.set(n, calls);
  let ending = await pick(sandboxes).run(source, { ...options, onConsole });
  while (ending.paused !== undefined) {
    const { state, calls: waiting } = ending.paused;
    const answers = Object.fromEntries(waiting.map(({ id, detail }) => [id, detail]));
    tally.pauses++;
    ending = await pick(sandboxes).resume(state, { answers, onConsole });
  }
  callsByRun.delete(n);
  const { result, error } = ending;
  const actual = { result, output: heard, calls, type: error?.type, message: error?.message };
  const isDoubled = [calls, isRunaway ? [] : heard].some(
    (list) => new Set(list).size < list.length,
  );
  const wanted = { type: undefined, ...expected };
  if (Object.keys(wanted).every((key) => isDeepStrictEqual(actual[key], wanted[key]))) {
    tally[isRunaway ? "runaways" : "right"]++;
  } else if (!isDoubled && error?.type === "SandboxError" && error.message.includes("SIGKILL"))
    tally.killed++;
  else {
    tally.wrong++;
    console.error(`Run ${n} is wrong:`, source, actual);
  }
};

const hostSize = () => {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
};

const sizes = [];
let started = 0;
const work = async () => {
  while (started < runs) {
    const n = ++started;
    if (n % Math.ceil(runs / 10) === 0) sizes.push(hostSize());
    if (randomBelow(runsBetweenKills) === 0) killOne();
    await check(n);
  }
};

await Promise.all(Array.from({ length: runsAtOnce }, work));
await Promise.all(sandboxes.map((sandbox) => sandbox.close()));

const left = children().length;
console.log({ runs, ...tally, left });
console.log(
  `Host memory at each tenth, in MB: ${sizes.map((size) => (size / 2 ** 20).toFixed(1)).join(" ")}`,
);
const isSound =
  tally.wrong === 0 &&
  tally.killed <= tally.kills &&
  left === 0 &&
  sizes.at(-1) - sizes[0] < allowedGrowth;
process.exitCode = isSound ? 0 : 1;

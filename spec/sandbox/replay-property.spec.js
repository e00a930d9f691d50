// Generated programs are paused at random calls and resumed on other backends. Each must do
// just what it does when nothing interrupts it.

import { expect } from "chai";
import fc from "fast-check";
import { currentCall, Sandbox } from "../../dist/sandbox/index.js";
import { modes } from "../support/index.js";

const small = fc.integer({ min: 0, max: 99 });

/**
 * Expressions that give a promise. In a race the loser is a far timer or waits for the winner,
 * since the world would otherwise decide it anew in each run.
 */
const { promise } = fc.letrec((tie) => ({
  promise: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    small.map((n) => `tools.later(${n})`),
    small.map((n) => `tools.fail(${n}).catch((error) => error.name + error.message)`),
    small.map((n) => `Promise.resolve(tools.now(${n}))`),
    small.map((n) => `sleep(${n % 3}).then(() => ${n})`),
    fc.constant("tools.echo(Math.random(), Date.now()).then(([random]) => random < 1)"),
    fc
      .array(tie("promise"), { minLength: 1, maxLength: 3 })
      .map((parts) => `Promise.all([${parts}])`),
    tie("promise").map((part) => `withTimeout(${part})`),
    tie("promise").map((part) => `raceItsHeir(${part})`),
    fc
      .tuple(tie("promise"), tie("promise"))
      .map(([first, next]) => `${first}.then(async (value) => [value, await ${next}])`),
    fc.tuple(small, tie("promise")).map(([n, part]) => `Promise.any([tools.fail(${n}), ${part}])`),
  ),
}));

const prelude = `
  const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
  const withTimeout = (promise) => {
    let timer;
    const late = new Promise((resolve) => (timer = setTimeout(resolve, 60_000, "late")));
    return Promise.race([promise, late]).finally(() => clearTimeout(timer));
  };
  const raceItsHeir = (promise) => Promise.race([promise.then(() => tools.later("heir")), promise]);`;

const program = fc
  .tuple(
    fc.array(promise, { minLength: 1, maxLength: 4 }),
    fc.constantFrom("'done';", "await tools.fail(0);"),
  )
  .map(([steps, last]) =>
    [prelude, ...steps.map((step) => `console.log(JSON.stringify(await ${step}));`), last].join(
      "\n",
    ),
  );

/** `pauses` says, for each call in turn, whether it pauses first. */
const toolsFor = (pauses, acts) => {
  const decided = new Map();
  const act = (name, value) => {
    const { id, pause } = currentCall();
    if (!decided.has(id)) decided.set(id, pauses[decided.size % pauses.length]);
    if (decided.get(id)) pause();
    acts.push({ id, text: `${name} ${value}` });
    return value;
  };
  return {
    now: (n) => act("now", n),
    later: async (n) => act("later", await n),
    echo: async (...values) => (act("echo", ""), values),
    fail: async (n) => Promise.reject(new RangeError(act("fail", n))),
  };
};

describe("generated programs that pause", () => {
  const sandboxes = modes.map(
    (mode) => new Sandbox({ mode, jobs: 1, timers: true, timeout: 30_000 }),
  );
  after(() => Promise.all(sandboxes.map((sandbox) => sandbox.close())));

  const observe = async (source, pauses, backend) => {
    const [acts, heard] = [[], []];
    const options = {
      globals: { tools: toolsFor(pauses, acts) },
      onConsole: ({ text }) => heard.push(text),
    };
    let outcome = await sandboxes[backend].run(source, options);
    let resumptions = 0;
    while (outcome.paused) {
      const { state, calls } = outcome.paused;
      // Every other time, some calls are left to wait.
      const answered = ++resumptions % 2 === 0 ? calls : calls.slice(-1);
      const answers = Object.fromEntries(answered.map(({ id }) => [id, true]));
      outcome = await sandboxes[(backend + resumptions) % modes.length].resume(state, {
        ...options,
        answers,
      });
    }
    expect(new Set(acts.map(({ id }) => id)).size).to.equal(acts.length);
    const { result, error, output } = outcome;
    // A failure ends the run without waiting for the loser of a race.
    const texts = acts
      .map(({ text }) => text)
      .filter((text) => error === null || !/heir|fail/.test(text));
    return {
      resumptions,
      seen: {
        result,
        error: error && [error.type, error.message],
        output,
        heard,
        acts: texts.sort(),
      },
    };
  };

  it("do what they do without a pause", async () => {
    let resumptions = 0;
    const pauses = fc.array(fc.boolean(), { minLength: 1, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(
        program,
        pauses,
        fc.nat(modes.length - 1),
        async (source, chosen, backend) => {
          const [plain, paused] = [
            await observe(source, [false], backend),
            await observe(source, chosen, backend),
          ];
          expect(plain.seen.result ?? plain.seen.error).to.be.deep.oneOf([
            "done",
            ["RangeError", "0"],
          ]);
          expect(paused.seen).to.eql(plain.seen);
          resumptions += paused.resumptions;
        },
      ),
      { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
    );
    expect(resumptions).to.be.above(20);
  }).timeout(600_000);
});

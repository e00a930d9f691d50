// Many runs in one child: each keeps its own limits, and none suffers for another.

import { expect } from "chai";
import { currentCall } from "../../dist/sandbox/index.js";
import { itOnEachBackend } from "../support/index.js";
import { forever, gate, meeting, stuckInBuiltIn, watchChildren, withSandbox } from "./support.js";

const oneChild = { jobs: 1, concurrency: 100 };
const numbers = (count) => Array.from({ length: count }, (_, index) => index);

/** Starts runs that print, call and then wait. `finish` checks that each did all that once. */
const startNeighbours = async (sandbox, count) => {
  const [calls, lines] = [[], []];
  const { all, arrive } = meeting(count);
  const released = gate();
  const globals = {
    note: (...values) => calls.push(values) && values,
    wait: async () => (arrive(), released),
  };
  const runs = numbers(count).map((n) =>
    sandbox.run(
      `const drawn = [Math.random(), Date.now(), performance.now()];
       console.log("before ${n}"); const [, first] = note(${n}, drawn);
       await wait();
       console.log("after ${n}"); note(${n}); [${n}, String(first) === String(drawn)];`,
      { globals, onConsole: ({ text }) => lines.push(text) },
    ),
  );
  await all;
  return async () => {
    released.open();
    const results = await Promise.all(runs);
    expect(results.map(({ result, error, output }) => error ?? [result, output])).to.eql(
      numbers(count).map((n) => [
        [n, true],
        [`before ${n}`, `after ${n}`],
      ]),
    );
    expect([calls.length, lines.length, new Set(lines).size]).to.eql([
      2 * count,
      2 * count,
      2 * count,
    ]);
  };
};

describe("runs that share a child", () => {
  it("wait together by default, and one at a time under `jobs` alone", async () => {
    const mostAtOnce = (options, count) =>
      withSandbox(options, async (sandbox) => {
        let [waiting, most] = [0, 0];
        const { all, arrive } = meeting(count);
        const wait = async () => {
          most = Math.max(most, ++waiting);
          arrive();
          await all;
          waiting--;
        };
        await Promise.all(
          numbers(40).map(() => sandbox.run("await wait();", { globals: { wait } })),
        );
        return most;
      });
    expect(await mostAtOnce({}, 40)).to.equal(40);
    expect(await mostAtOnce({ jobs: 2 }, 2)).to.equal(2);
    expect(await mostAtOnce({ jobs: 1, concurrency: 5 }, 5)).to.equal(5);
  });

  itOnEachBackend("outlive a stuck built-in and a memory runaway beside them", (mode) =>
    withSandbox({ ...oneChild, mode, maxMemory: "32MB" }, async (sandbox) => {
      const finish = await startNeighbours(sandbox, 50);
      const stuck = await sandbox.run(stuckInBuiltIn, { timeout: 200 });
      expect(stuck.error.type).to.equal("TimeoutError");
      const finishOthers = await startNeighbours(sandbox, 10);
      const grown = await sandbox.run(
        "const kept = []; for (const _ of { [Symbol.iterator]: () => ({ next: () => ({}) }) }) kept.push(new Array(1000).fill(1));",
      );
      expect(grown.error).to.include({
        type: "RangeError",
        message: "Memory limit of 33554432 bytes exceeded",
      });
      await Promise.all([finish(), finishOthers()]);
    }),
  );

  it("outlive a kill of their child from outside", async () => {
    const children = watchChildren();
    await withSandbox(oneChild, async (sandbox) => {
      const finish = await startNeighbours(sandbox, 10);
      // Its turn is the child's last, so that none of the others is running.
      await sandbox.run("1;");
      expect(children()).to.have.length(1);
      process.kill(children()[0], "SIGKILL");
      await finish();
    });
  });

  it("keep their child when a neighbour ends at a limit that its engine notices", async () => {
    const children = watchChildren();
    await withSandbox(oneChild, async (sandbox) => {
      const finish = await startNeighbours(sandbox, 3);
      const before = children();
      const { error, output } = await sandbox.run(
        `try { ${forever} } catch { console.log("caught"); } finally { console.log("finally"); }`,
        { maxInstructions: 10_000 },
      );
      expect([error.type, output, children()]).to.eql(["InstructionLimitError", [], before]);
      await finish();
    });
  });

  it("move to another child while a neighbour is busy", () =>
    withSandbox({ jobs: 2, concurrency: 100 }, async (sandbox) => {
      const finish = await startNeighbours(sandbox, 8);
      const [controller, started] = [new AbortController(), gate()];
      const busy = sandbox.run(`console.log(); ${forever}`, {
        timeout: 0,
        signal: controller.signal,
        onConsole: started.open,
      });
      await started;
      await finish();
      controller.abort();
      expect((await busy).error.type).to.equal("AbortError");
    }));

  it("are each measured against their own memory", () =>
    withSandbox({ ...oneChild, maxMemory: "16MB" }, async (sandbox) => {
      const { all, arrive } = meeting(5);
      const globals = { meet: async () => (arrive(), all), turn: async () => {} };
      const holding = (megabytes, turns, keeps) => `
        const kept = [];
        await meet();
        for (const _ of Array(${turns})) {
          const block = new Array(${megabytes} * 2 ** 17).fill(1.5);
          if (${keeps}) kept.push(block);
          await turn();
        }
        kept.length;`;
      const sources = [
        holding(5, 2, true),
        holding(5, 2, true),
        holding(5, 2, true),
        holding(3, 30, false),
        holding(2, 30, true),
      ];
      const results = await Promise.all(sources.map((source) => sandbox.run(source, { globals })));
      expect(results.map(({ result, error }) => error?.type ?? result)).to.eql([
        2,
        2,
        2,
        0,
        "RangeError",
      ]);
    }));

  it("each hear only of their own unhandled rejections", () =>
    withSandbox({ ...oneChild, globals: { turn: async () => {} } }, async (sandbox) => {
      const sources = [
        'Promise.reject(new Error("mine")); await turn(); await turn();',
        "await turn(); 1;",
        'const late = Promise.reject(new Error("handled")); await turn(); await late.catch(() => 2);',
      ];
      const results = await Promise.all(sources.map((source) => sandbox.run(source)));
      expect(results.map(({ result, error }) => error?.message ?? result)).to.eql(["mine", 1, 2]);
    }));

  it("give a run whose journal is too large a child of its own", () =>
    withSandbox(oneChild, async (sandbox) => {
      const finish = await startNeighbours(sandbox, 3);
      const lines = [];
      const globals = { read: async () => "x".repeat(2 ** 23), ask: () => currentCall().pause() };
      const source = "let total = 0; for (const _ of Array(5)) total += (await read()).length;";
      const onJournal = (line) => lines.push(line);
      expect((await sandbox.run(`${source} total;`, { globals, onJournal })).result).to.equal(
        5 * 2 ** 23,
      );
      await finish();
      expect((await sandbox.resume(lines.join("\n"), { globals })).error).to.include({
        type: "ReplayError",
      });
      expect((await sandbox.run(`${source} ask();`, { globals })).error.message).to.include(
        "limit of 32 MB",
      );
    }));
});

describe("the limits on waiting", () => {
  it("bounds the queue", () =>
    withSandbox({ concurrency: 1, maxQueued: 1 }, async (sandbox) => {
      const results = await Promise.all(["1;", "2;", "3;"].map((source) => sandbox.run(source)));
      expect(results.map(({ result, error }) => error?.type ?? result)).to.eql([
        1,
        2,
        "QueueFullError",
      ]);
      expect((await sandbox.run("4;")).result).to.equal(4);
    }));

  itOnEachBackend("counts running, and not waiting, against cpuTimeout", (mode) =>
    withSandbox({ mode }, async (sandbox) => {
      const { error } = await sandbox.run(forever, { cpuTimeout: 50 });
      expect(error).to.include({
        type: "TimeoutError",
        message: "Execution ran for more than 50ms, not counting its waits",
      });
      const block = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      const wait = () => new Promise((resolve) => setTimeout(resolve, 100));
      const { usage } = await sandbox.run("block(); await wait();", { globals: { block, wait } });
      expect(usage.calls).to.equal(2);
      expect(usage.waitingTime).to.be.above(190);
      expect(usage.runningTime).to.be.above(0);
    }),
  );

  it("ends in a CallLimitError, which cannot be caught, before the call that is one too many", () =>
    withSandbox({ maxCalls: 3 }, async (sandbox) => {
      let calls = 0;
      const source =
        'for (const _ of Array(9)) try {\nawait tools.count(); } catch { console.log("caught"); }';
      const { error, usage, output } = await sandbox.run(source, {
        globals: { tools: { count: async () => ++calls } },
      });
      expect(error).to.include({ type: "CallLimitError", line: 2 });
      expect(error.message).to.include("3 host calls, at tools.count()");
      expect([calls, usage.calls, output]).to.eql([3, 3, []]);
    }));

  it("makes calls past maxConcurrentCalls in turn", () =>
    withSandbox({ maxConcurrentCalls: 2 }, async (sandbox) => {
      for (const wrap of [(work) => work, (work) => (n) => work(n)]) {
        const started = [];
        let [active, most] = [0, 0];
        const work = wrap(async (n) => {
          started.push(n);
          most = Math.max(most, ++active);
          await new Promise((resolve) => setTimeout(resolve, 20));
          return (active--, n);
        });
        const source =
          "const all = Promise.all([0, 1, 2, 3, 4].map((n) => work(n))); [now() + 1, await all];";
        const { result } = await sandbox.run(source, { globals: { work, now: () => 1 } });
        expect([result, started]).to.eql([[2, numbers(5)], numbers(5)]);
        expect(most).to.be.at.most(2);
      }
    }));

  it("refuses a result past maxResultSize", () =>
    withSandbox({ maxResultSize: "1KB" }, async (sandbox) => {
      expect((await sandbox.run('"x".repeat(1000);')).ok).to.equal(true);
      const { error } = await sandbox.run('"é".repeat(1000);');
      expect(error).to.include({
        type: "RangeError",
        message: "The result takes 2002 bytes, which exceeds the limit of 1024",
      });
    }));

  it("bounds sessions, and closes one that has been idle", () =>
    withSandbox({ maxSessions: 1, sessionIdleTimeout: 20 }, async (sandbox) => {
      const session = sandbox.session();
      expect(() => sandbox.session()).to.throw(RangeError, "'maxSessions'");
      const wait = () => new Promise((resolve) => setTimeout(resolve, 60));
      expect((await session.run("1;")).result).to.equal(1);
      await wait();
      const { error, bindingsLost } = await session.run("2;");
      expect([error.type, error.message, bindingsLost]).to.eql([
        "AbortError",
        "The session expired after 20ms without a run",
        true,
      ]);
      expect(
        (await sandbox.session({ globals: { wait } }).run("await wait(); 3;")).result,
      ).to.equal(3);
    }));

  it("tells a host function which call it answers, and when its run has ended", () =>
    withSandbox({}, async (sandbox) => {
      const seen = [];
      const note = async () => {
        await null;
        const { id, runId, signal } = currentCall();
        seen.push({ id, runId, signal, wasAborted: signal.aborted });
      };
      const session = sandbox.session({ globals: { note } });
      for (const run of [
        (source) => sandbox.run(source, { globals: { note } }),
        (source) => session.run(source),
      ]) {
        for (const _ of [1, 2]) await run("await note(); await note();");
      }
      const distinct = (key) => new Set(seen.map((call) => call[key])).size;
      expect([distinct("id"), distinct("runId")]).to.eql([8, 4]);
      expect(seen.filter(({ wasAborted, signal }) => !wasAborted && signal.aborted)).to.have.length(
        8,
      );
      expect(() => currentCall()).to.throw(TypeError, "only in a host function");
    }));
});

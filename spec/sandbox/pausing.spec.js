import { readFileSync } from "node:fs";
import { expect } from "chai";
import { currentCall, Sandbox } from "../../dist/sandbox/index.js";
import { itOnEachBackend, modes, node } from "../support/index.js";
import { withSandbox } from "./support.js";

const approving = ({ calls }, answer = true) => ({
  answers: Object.fromEntries(calls.map(({ id }) => [id, answer])),
});

/** Tools that write down each time that they act. */
const shop = () => {
  const acts = [];
  const globals = {
    look: async (item) => (acts.push(`look ${item}`), item.length),
    pay: async (sum) =>
      currentCall().pause({ sum }) ? (acts.push(`pay ${sum}`), "paid") : "refused",
    confirm: (question) => currentCall().pause(question),
  };
  return { acts, globals };
};

describe("pause and resume", () => {
  const sandboxes = Object.fromEntries(
    modes.map((mode) => [
      mode,
      new Sandbox({ mode, timers: true, secret: "one", timeout: 30_000 }),
    ]),
  );
  const sandbox = sandboxes.bytecode;
  after(() => Promise.all(Object.values(sandboxes).map((each) => each.close())));

  itOnEachBackend("goes on from where it was, on another backend", async (mode) => {
    const { acts, globals } = shop();
    const heard = [];
    const options = { globals, onConsole: ({ text }) => heard.push(text) };
    const first = await sandboxes[mode].run(
      `const drawn = [Math.random(), Date.now(), new Date().getTime(), performance.now(), Temporal.Now.instant().epochMilliseconds];
       console.log(drawn.join());
       const paid = await Promise.all([pay(await look("tea")), pay(7), look("cake")]);
       console.log(drawn.join());
       paid;`,
      options,
    );
    expect(first).to.deep.include({ ok: false, result: undefined, output: heard });
    expect(first.error.type).to.equal("PausedError");
    expect(first.paused.calls.map(({ name, args, detail }) => ({ name, args, detail }))).to.eql([
      { name: "pay", args: [3], detail: { sum: 3 } },
      { name: "pay", args: [7], detail: { sum: 7 } },
    ]);
    const [one, other] = first.paused.calls;
    const next = sandboxes[modes[(modes.indexOf(mode) + 1) % modes.length]];
    const second = await next.resume(first.paused.state, {
      ...options,
      answers: { [one.id]: true },
    });
    expect(second.paused.calls).to.eql([other]);
    const last = await sandbox.resume(second.paused.state, {
      ...options,
      answers: { [other.id]: false },
    });
    expect(last).to.deep.include({
      ok: true,
      result: ["paid", "refused", 4],
      output: [heard[0], heard[0]],
    });
    expect(last).not.to.have.property("paused");
    expect([acts, heard.length, last.usage.calls]).to.eql([
      ["look tea", "look cake", "pay 3"],
      2,
      4,
    ]);
  });

  itOnEachBackend("keeps a synchronous function synchronous", async (mode) => {
    const { globals } = shop();
    const source = 'try { confirm("go?").get("a") + 1; } finally { console.log("finally"); }';
    const { paused, output } = await sandboxes[mode].run(source, { globals });
    expect([paused.calls[0].detail, output]).to.eql(["go?", []]);
    const resumed = await sandboxes[mode].resume(paused.state, {
      globals,
      ...approving(paused, new Map([["a", 1]])),
    });
    expect(resumed).to.deep.include({ result: 2, output: ["finally"] });
  });

  it("lets one call pause twice, under one id, and be caught without harm", async () => {
    const ids = new Set();
    const ask = async () => {
      ids.add(currentCall().id);
      try {
        return [currentCall().pause(1), currentCall().pause(2)];
      } catch {
        return "swallowed";
      }
    };
    let outcome = await sandbox.run("await ask();", { globals: { ask } });
    for (const answer of ["first", undefined]) {
      const { state, calls } = outcome.paused;
      outcome = await sandbox.resume(state, {
        globals: { ask },
        answers: { [calls[0].id]: answer },
      });
    }
    expect([outcome.result, ids.size]).to.eql([["first", undefined], 1]);
  });

  it("stops the time of a far timer, and keeps a cancelled one cancelled", async () => {
    const { globals } = shop();
    const source = `
      let timer;
      const late = new Promise((resolve) => (timer = setTimeout(resolve, 20_000, "late")));
      const won = await Promise.race([pay(1), late]);
      clearTimeout(timer);
      [won, await pay(2)];`;
    let outcome = await sandbox.run(source, { globals });
    for (const _ of [1, 2])
      outcome = await sandbox.resume(outcome.paused.state, {
        globals,
        ...approving(outcome.paused),
      });
    expect(outcome.result).to.eql(["paid", "paid"]);
  });

  it("takes values and imports from the journal, and functions from the host", async () => {
    const modulesFor = (version) => ({
      "host:bank": { version, pay: async () => `${currentCall().pause()} by ${version}` },
      "lib.js": `export const text = ${version};`,
    });
    const source =
      'import { pay, version } from "host:bank"; import { text } from "lib.js"; [await pay(), version, text, given];';
    const paused = await withSandbox(
      { modules: modulesFor(1), globals: { given: 1 } },
      async (first) => {
        const script = first.prepare(source);
        await script.run();
        return (await script.run()).paused;
      },
    );
    const { result } = await withSandbox(
      { modules: modulesFor(2), globals: { given: 2 } },
      (second) => second.resume(paused.state, approving(paused)),
    );
    expect(result).to.eql(["true by 2", 1, 1, 1]);
  });

  it("resumes in another process, in the time zone where it began", async () => {
    const host = (action) => `
      import { readFileSync } from "node:fs";
      import { currentCall, Sandbox } from "goccia";
      const sandbox = new Sandbox({ secret: "s", globals: { ask: async () => currentCall().pause() } });
      ${action}`;
    const start = host(
      'console.log(JSON.stringify((await sandbox.run("[await ask(new Date(0).getHours()), new Date(0).getHours()];")).paused));',
    );
    const resume = host(`const { state, calls } = JSON.parse(readFileSync(0));
      console.log((await sandbox.resume(state, { answers: { [calls[0].id]: 1 } })).result);`);
    const { stdout: input } = await node(["--input-type=module", "-e", start], {
      env: { TZ: "Asia/Tokyo" },
    });
    const { stdout } = await node(["--input-type=module", "-e", resume], {
      input,
      env: { TZ: "UTC" },
    });
    expect(stdout).to.equal("[ 1, 9 ]\n");
  });

  it("refuses a changed or foreign state before any host call", async () => {
    const { acts, globals } = shop();
    const start = async (on) =>
      (await on.run('await look("a"); await pay(7);', { globals })).paused;
    await withSandbox({}, async (unsigned) => {
      const [paused, other, plain] = [
        await start(sandbox),
        await start(sandbox),
        await start(unsigned),
      ];
      acts.length = 0;
      const lines = paused.state.split("\n");
      const flipped = (state, at) =>
        state.slice(0, at) + (state[at] === "1" ? "2" : "1") + state.slice(at + 1);
      const attempts = [
        ...[
          paused.state.replaceAll("7", "8"),
          lines.toSpliced(2, 1).join("\n"),
          lines.with(1, other.state.split("\n")[1]).join("\n"),
          plain.state,
          "",
          "{}",
          "null",
        ].map((state) => [sandbox, state]),
        [unsigned, paused.state],
      ];
      for (const [on, { state }] of [
        [sandbox, paused],
        [unsigned, plain],
      ]) {
        for (let at = 0; at < state.length; at++) attempts.push([on, flipped(state, at)]);
      }
      for (const [on, state] of attempts) {
        expect((await on.resume(state, { globals })).error.type, state).to.equal("ReplayError");
      }
      const messageOf = async (on, options) =>
        (await on.resume(paused.state, options)).error.message;
      expect(await messageOf(sandbox, { globals, ...approving(other) })).to.include(
        "no call of this state's run",
      );
      expect(await messageOf(sandbox, approving(paused))).to.include(
        "the function pay, which this sandbox does not have",
      );
      expect(await withSandbox({ secret: "two" }, (on) => messageOf(on, { globals }))).to.include(
        "another secret",
      );
      expect(acts).to.eql([]);
    });
  });

  it("refuses a replay that takes another path, before any host call", async () => {
    // One of the few ways in which a program can tell its backend.
    const differs = "const isOurs = Error.stackTraceLimit === undefined;";
    for (const source of [
      "await pay(isOurs);",
      "if (isOurs) await look('a'); await pay(1);",
      "if (isOurs) await pay(1);",
    ]) {
      const { acts, globals } = shop();
      const { paused } = await sandbox.run(differs + source, { globals });
      acts.length = 0;
      const { error } = await sandboxes.js.resume(paused.state, { globals, ...approving(paused) });
      expect(error.type).to.equal("ReplayError");
      expect(error.message).to.include("took another path");
      expect(acts).to.eql([]);
    }
  });

  it("takes its authority from the sandbox that resumes it", async () => {
    const globals = shop().globals;
    const source = 'await pay(1); Function("return 1")();';
    const { paused } = await withSandbox({ unsafeFunctionConstructor: true, globals }, (own) =>
      own.run(source),
    );
    const { error } = await withSandbox({ globals }, (own) =>
      own.resume(paused.state, approving(paused)),
    );
    expect(error.message).to.include("Dynamic code generation is disabled");
  });

  it("cannot pause a session", async () => {
    const session = sandbox.session({ globals: shop().globals });
    expect((await session.run("await pay(1);")).error.message).to.include(
      "A session's run cannot pause",
    );
  });

  itOnEachBackend("resumes the stored state of format 1", (mode) =>
    withSandbox({ mode, secret: "fixture" }, async (own) => {
      const read = (name) =>
        readFileSync(new URL(`../fixtures/journal-1/${name}`, import.meta.url), "utf8");
      const { acts, globals } = shop();
      const { paused } = await own.resume(read("paused.jsonl"), { globals });
      const { stdout } = await own.resume(paused.state, { globals, ...approving(paused) });
      expect([stdout, acts]).to.eql([read("expected.txt"), ["pay 3"]]);
    }),
  );
});

describe("onJournal", () => {
  const source = 'console.log(await look("a")); console.log(await look("bb")); look("ccc");';

  it("is awaited before each host call, and its lines after a crash repeat only the call in flight", () =>
    withSandbox({ secret: "one" }, async (sandbox) => {
      const lines = [];
      const storedAtCall = [];
      const look = async (item) => storedAtCall.push(lines.length) && item.length;
      const onJournal = async (line) =>
        lines.push(await new Promise((resolve) => setTimeout(resolve, 1, line)));
      expect((await sandbox.run(source, { globals: { look }, onJournal })).result).to.equal(3);
      const kinds = lines.map((line) => JSON.parse(line).kind);
      const countOf = (kind, end) => kinds.slice(0, end).filter((each) => each === kind).length;
      expect(storedAtCall.map((end) => [countOf("call", end), countOf("answer", end)])).to.eql([
        [1, 0],
        [2, 1],
        [3, 2],
      ]);

      for (let end = 1; end <= lines.length; end++) {
        const stored = [...lines.slice(0, end), lines[end]?.slice(0, -7) ?? ""];
        const { acts, globals } = shop();
        const resumed = await sandbox.resume(stored.join("\n"), {
          globals,
          onJournal: (line) => stored.push(line),
        });
        expect(resumed).to.deep.include({ result: 3, output: ["1", "2"] });
        expect(acts).to.eql(["look a", "look bb", "look ccc"].slice(countOf("answer", end)));
        expect((await sandbox.resume(`${stored.join("\r\n")}\r\n`)).result).to.equal(3);
      }
    }));

  it("fails the run, and starts no call, if it throws or rejects", () =>
    withSandbox({}, async (sandbox) => {
      const fail = () => JSON.parse("{");
      for (const onJournal of [fail, async () => fail()]) {
        const { acts, globals } = shop();
        for (const program of [source, "1;"]) {
          const { error } = await sandbox.run(program, { globals, onJournal });
          expect(error.type).to.equal("SandboxError");
          expect(error.message).to.include("journal listener failed");
        }
        expect(acts).to.eql([]);
      }
    }));

  it("lets a run that its host's shutdown ended go on", async () => {
    const lines = [];
    const first = new Sandbox({
      onJournal: (line) => lines.push(line),
      globals: { look: async () => first.close() },
    });
    expect((await first.run(source)).error.type).to.equal("AbortError");
    const { result } = await withSandbox({ globals: shop().globals }, (second) =>
      second.resume(lines.join("\n")),
    );
    expect(result).to.equal(3);
  });
});

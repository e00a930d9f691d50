import { join } from "node:path";
import { expect } from "chai";
import { Sandbox } from "../../dist/sandbox/index.js";
import { inTemporaryFolder, itOnEachBackend, modes } from "../support/index.js";

const forever =
  "for (const _ of { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) });";

const withSandbox = async (options, use) => {
  const sandbox = new Sandbox({ timeout: 30_000, ...options });
  try {
    return await use(sandbox);
  } finally {
    await sandbox.close();
  }
};

describe("Sandbox, at the edges", () => {
  it("gives a result that the host's engine cannot make as an error", () =>
    withSandbox({}, async (sandbox) => {
      const { ok, result, error, output } = await sandbox.run(
        "console.log(1); Float16Array.of(2);",
      );
      expect(output).to.eql(["1"]);
      if ("Float16Array" in globalThis) return expect([...result]).to.eql([2]);
      expect([ok, error.type]).to.eql([false, "TypeError"]);
      expect(error.message).to.equal("The result cannot be copied: This host has no Float16Array");
    }));

  it("keeps a hole in an array that has as many keys as items", () =>
    withSandbox({}, async (sandbox) => {
      const { result } = await sandbox.run("Object.assign([, 2], { 1.5: 3 });");
      expect(Object.keys(result)).to.eql(["1", "1.5"]);
    }));

  it("refuses modules and globals that would count as empty", async () => {
    for (const name of ["modules", "globals"]) {
      expect(() => new Sandbox({ [name]: new Map() })).to.throw(`'${name}' must be a plain object`);
    }
    const { error } = await withSandbox({ modules: () => true }, (sandbox) =>
      sandbox.run('import "any";'),
    );
    expect(error.message).to.include("source text or an object of exports, not a boolean");
  });

  it("cancels a session's run that is still waiting for its turn", () => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    return withSandbox({ globals: { wait: () => released } }, async (sandbox) => {
      const session = sandbox.session();
      const controller = new AbortController();
      const first = session.run('await wait(); console.log("first");');
      const second = session.run("globalThis.ran = true;", { signal: controller.signal });
      const third = session.run("console.log(typeof ran);");
      controller.abort();
      expect((await second).error.type).to.equal("AbortError");
      release();
      expect([(await first).output, (await third).output]).to.eql([["first"], ["undefined"]]);
    });
  });
});

describe("Sandbox", () => {
  const options = {
    timeout: 30_000,
    globals: {
      lookup: async (id) => ({ total: id * 3 }),
      echo: (value) => value,
      counter: {
        count: 41,
        next() {
          return this.count + 1;
        },
      },
    },
    modules: {
      "host:math": { add: (a, b) => a + b },
      "lib/a.ts": 'import { b } from "./b.js"; export const a: number = b + 1;',
      "lib/b.js": "export const b = 1;",
    },
  };
  const sandboxes = Object.fromEntries(
    modes.map((mode) => [mode, new Sandbox({ ...options, mode })]),
  );
  const sandbox = sandboxes.bytecode;
  after(() => Promise.all(Object.values(sandboxes).map((each) => each.close())));

  itOnEachBackend("calls host functions, imports modules and gives the result", async (mode) => {
    const { ok, result, output, stderr } = await sandboxes[mode].run(`
      import { add } from "host:math";
      import { a } from "lib/a.ts";
      console.log("one\\ntwo");
      console.error("three");
      const pending = Promise.all([lookup(7), lookup(1)]);
      [add(a, 1), counter.next(), await pending];
    `);
    expect({ ok, result, output, stderr }).to.deep.equal({
      ok: true,
      result: [3, 42, [{ total: 21 }, { total: 3 }]],
      output: ["one", "two", "Error: three"],
      stderr: "Error: three\n",
    });
  });

  itOnEachBackend("places a program's error, also one from a host function", async (mode) => {
    const { error, result } = await sandboxes[mode].run('\n  throw new RangeError("no");', {
      fileName: "a.ts",
    });
    expect(result).to.equal(undefined);
    expect(error).to.include({
      type: "RangeError",
      message: "no",
      fileName: "a.ts",
      line: 2,
      column: 9,
    });
    const now = () => JSON.parse("{");
    for (const fail of [now, async () => now()]) {
      const failed = await sandboxes[mode].run("\n\nawait fail();", { globals: { fail } });
      expect(failed.error).to.include({ type: "SyntaxError", line: 3 });
    }
  });

  it("copies structured values both ways", async () => {
    const value = {
      map: new Map([[1n, new Set([new Date(5)])]]),
      bytes: new Float32Array([1.5]),
      pattern: /a/g,
      none: undefined,
    };
    value.self = value;
    const { result } = await sandbox.run("echo(value);", { globals: { value } });
    expect(result).to.deep.equal(value);
    expect(result.self).to.equal(result);
    for (const [source, simple] of Object.entries({
      "-0;": -0,
      "NaN;": NaN,
      '"#";': "#",
      "null;": null,
      "": undefined,
    })) {
      expect((await sandbox.run(source)).result, source).to.deep.equal(simple);
    }
  });

  it("names the path of a value that cannot cross", async () => {
    const messageOf = async (source, globals) =>
      (await sandbox.run(source, { globals })).error.message;
    expect(await messageOf("({ rows: [{ format: () => {} }] });")).to.include(
      "result.rows[0].format",
    );
    expect(await messageOf("echo({ key: Symbol() });")).to.include("arguments[0].key");
    expect(await messageOf("1;", { cache: { weak: new WeakMap() } })).to.include(
      "globals.cache.weak",
    );
    expect(await messageOf("await read();", { read: async () => [Symbol()] })).to.include(
      "read()[0]",
    );
  });

  it("gives the value of a promise that ends the program", async () => {
    expect(
      (await sandbox.run("const main = async () => (await lookup(2)).total; main();")).result,
    ).to.equal(6);
  });

  it("asks a resolver for modules, and audits all that is asked", async () => {
    const events = [];
    const modules = async (specifier) =>
      specifier === "tools" ? { double: (n) => n * 2 } : undefined;
    await withSandbox({ modules, onAudit: (event) => events.push(event) }, async (own) => {
      const source =
        'import { double } from "tools"; [double(2), await import("node:fs").catch(() => "refused")];';
      expect((await own.run(source)).result).to.deep.equal([4, "refused"]);
    });
    expect(events.map(({ kind, target, allowed }) => [kind, target, allowed])).to.deep.equal([
      ["import", "tools", true],
      ["host-call", "tools.double", true],
      ["import", "node:fs", false],
    ]);
  });

  it("reads no file unless its folder is allowed", () =>
    inTemporaryFolder(
      { "open/data.json": '{ "n": 1 }', "closed.js": "export const n = 2;" },
      async (folder) => {
        const importing = (name) => `import { n } from ${JSON.stringify(join(folder, name))}; n;`;
        expect((await sandbox.run(importing("open/data.json"))).ok).to.equal(false);
        await withSandbox({ allowRead: [join(folder, "open")] }, async (own) => {
          expect((await own.run(importing("open/data.json"))).result).to.equal(1);
          expect((await own.run(importing("closed.js"))).ok).to.equal(false);
        });
      },
    ));

  it("streams output, and is cancelled by a signal", async () => {
    const controller = new AbortController();
    const onConsole = () => controller.abort();
    const { error, output } = await sandbox.run(`console.log("started"); ${forever}`, {
      onConsole,
      signal: controller.signal,
    });
    expect([error.type, output]).to.deep.equal(["AbortError", ["started"]]);
    expect((await sandbox.run("1;", { signal: controller.signal })).error.type).to.equal(
      "AbortError",
    );
  });

  it("counts host calls against the deadline", async () => {
    const block = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120);
    const globals = { block, never: () => new Promise(() => {}) };
    for (const source of ["block(); 1;", "await never();"]) {
      expect((await sandbox.run(source, { globals, timeout: 100 })).error.type).to.equal(
        "TimeoutError",
      );
    }
  });

  it("queues runs, and ends the running and the waiting when it is closed", async () => {
    const own = new Sandbox({ jobs: 1, timeout: 0 });
    const results = await Promise.all([1, 2, 3].map((n) => own.run(`${n};`)));
    expect(results.map(({ result }) => result)).to.deep.equal([1, 2, 3]);
    const runs = [
      own.run(`console.log(); ${forever}`, { onConsole: () => own.close() }),
      own.run("1;"),
    ];
    expect((await Promise.all(runs)).map(({ error }) => error.type)).to.deep.equal([
      "AbortError",
      "AbortError",
    ]);
    expect((await own.run("1;")).error.message).to.equal("The sandbox was closed");
  });

  itOnEachBackend("runs a prepared script in a fresh realm each time", async (mode) => {
    const script = sandboxes[mode].prepare(
      'import { add } from "host:math"; let runs = 0; add(echo(x), ++runs);',
    );
    for (const x of [1, 10, 100])
      expect((await script.run({ globals: { x } })).result).to.equal(x + 1);
    expect((await sandboxes[mode].prepare("var x;").run()).error.type).to.equal("SyntaxError");
  });

  itOnEachBackend("keeps a session's bindings, through errors and stopped runs", async (mode) => {
    const session = sandboxes[mode].session();
    await session.run('import { add } from "host:math"; let total = (await lookup(1)).total;');
    expect((await session.run("total = add(total, 1); missing;")).error.type).to.equal(
      "ReferenceError",
    );
    for (const stuck of [forever, `await 0; [0].map(() => { ${forever} });`]) {
      const controller = new AbortController();
      const stopping = { signal: controller.signal, onConsole: () => controller.abort() };
      const stopped = await session.run(
        `console.log("go"); try { ${stuck} } finally { total = 0; }`,
        stopping,
      );
      expect(stopped.error.type).to.equal("AbortError");
      // A starved child may miss its time to obey, and then has to say so.
      if (stopped.bindingsLost) await session.run("let total = 4;");
    }
    expect(await session.run("total;")).to.include({ result: 4, bindingsLost: false });
    await session.close();
    expect((await session.run("total;")).error.type).to.equal("AbortError");
  });

  it("says when a session had to be killed", async () => {
    const session = sandbox.session();
    const controller = new AbortController();
    const stopping = { signal: controller.signal, onConsole: () => controller.abort() };
    const stuck =
      "const kept = 1; console.log(); Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1);";
    expect(await session.run(stuck, stopping)).to.include({ bindingsLost: true });
    expect((await session.run("typeof kept;")).result).to.equal("undefined");
  });

  it("takes the language flags as options", () =>
    withSandbox({ compatVar: true, asi: true }, async (own) => {
      expect((await own.run("var x = 1\nx")).result).to.equal(1);
      expect((await own.run("while (false);")).error.type).to.equal("SyntaxError");
    }));

  it("throws for a wrong option", () => {
    expect(() => new Sandbox({ timout: 1 })).to.throw(TypeError, "Did you mean 'timeout'?");
    expect(() => new Sandbox({ maxMemory: "lots" })).to.throw(TypeError, "maxMemory");
    expect(() => new Sandbox({ globals: { console: 1 } })).to.throw(TypeError, "built-in");
    expect(() => sandbox.prepare(42)).to.throw(TypeError, "must be a string");
  });
});

describe("advice about a flag", () => {
  it("names the sandbox's option too", async () => {
    const sandbox = new Sandbox();
    const adviceFor = async (source) => (await sandbox.run(source)).error.suggestion;
    expect(await adviceFor("process.env;")).to.match(/no process.*the option 'globals'$/);
    expect(await adviceFor('fetch("http://127.0.0.1/");')).to.include("the option 'allowedHosts'");
    expect(await adviceFor('throw new Error("--other");')).to.equal(null);
    await sandbox.close();
  });
});

// What a server needs of a sandbox that many tenants use.

import { AsyncLocalStorage } from "node:async_hooks";
import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "chai";
import { processorQuota } from "../../dist/sandbox/host/supervisor/processors.js";
import { Sandbox } from "../../dist/sandbox/index.js";
import { command, inTemporaryFolder, itOnEachBackend, modes, node } from "../support/index.js";
import { watchChildren, withSandbox } from "./support.js";

describe("a sandbox in a server", () => {
  for (const [name, pool] of Object.entries({
    "of its own": { jobs: 1 },
    "that is shared": { jobs: 1, concurrency: 2 },
  })) {
    it(`calls back in the context of each run, in a child ${name}`, async () => {
      const storage = new AsyncLocalStorage();
      const seen = {};
      const note = (what) => () => void (seen[storage.getStore()] ??= new Set()).add(what);
      const options = {
        globals: {
          now: () => storage.getStore(),
          later: async () => (await null, storage.getStore()),
        },
        modules: () => `export const tenant = "${storage.getStore()}";`,
        onAudit: note("audit"),
        onConsole: note("console"),
      };
      const source =
        'import { tenant } from "who"; console.log(); [tenant, now(), await later(), await later()];';
      const tenants = ["a", "b", "c", "d"];
      await storage.run("founder", () =>
        withSandbox({ ...pool, ...options }, async (sandbox) => {
          const runs = tenants.map((tenant) =>
            storage.run(tenant, () => sandbox.run(source, { onJournal: note("journal") })),
          );
          expect((await Promise.all(runs)).map(({ result }) => result.join(""))).to.eql([
            "aaaa",
            "bbbb",
            "cccc",
            "dddd",
          ]);
          const session = sandbox.session();
          const entries = tenants.map((tenant) =>
            storage.run(tenant, () => session.run("now() + (await later());")),
          );
          expect((await Promise.all(entries)).map(({ result }) => result)).to.eql([
            "aa",
            "bb",
            "cc",
            "dd",
          ]);
        }),
      );
      expect(seen).to.eql(
        Object.fromEntries(
          tenants.map((tenant) => [tenant, new Set(["audit", "console", "journal"])]),
        ),
      );
    });
  }

  it("awaits onAudit, and refuses what it rejects", async () => {
    const steps = [];
    const onAudit = async ({ target }) => {
      await new Promise((resolve) => setTimeout(resolve, 5));
      steps.push(`audit ${target}`);
      if (target.startsWith("bad")) throw new RangeError("not today");
    };
    const act = (name) => steps.push(name) && 1;
    const globals = {
      good: () => act("good"),
      bad: () => act("bad"),
      badLater: async () => act("badLater"),
    };
    const source =
      "const got = [good() + 1]; try { bad(); } catch (error) { got.push(error.message); } [...got, await badLater().catch((error) => error.name)];";
    await withSandbox({ globals, modules: { bad: "" } }, async (sandbox) => {
      for (const run of [
        (text) => sandbox.run(text, { onAudit }),
        (text) => sandbox.session({ onAudit }).run(text),
      ]) {
        steps.length = 0;
        expect((await run(source)).result).to.eql([2, "not today", "RangeError"]);
        expect(steps).to.eql(["audit good", "good", "audit bad", "audit badLater"]);
        expect(await run('import "bad";').catch(({ message }) => message)).to.equal("not today");
      }
    });
  });

  it("fails the run if onConsole rejects, even after the last line", () =>
    withSandbox({}, async (sandbox) => {
      const onConsole = () =>
        new Promise((_, reject) => setTimeout(reject, 30, new Error("disk full")));
      for (const run of [
        () => sandbox.run("console.log(1);", { onConsole }),
        () => sandbox.session().run("console.log(1);", { onConsole }),
      ]) {
        const { error, output } = await run();
        expect([error.type, error.message, output]).to.eql([
          "SandboxError",
          "The host's console listener failed: disk full",
          ["1"],
        ]);
      }
    }));

  itOnEachBackend("names the call that a timeout was waiting for, and its line", (mode) =>
    withSandbox({ mode }, async (sandbox) => {
      const block = (time) =>
        void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
      const tools = { quick: async () => 1, never: () => new Promise(() => {}), block };
      // A deadline that passes before the call is made proves nothing, so it is tried again.
      const errorOf = async (call, timeout) => {
        const source = `await tools.quick();\n\nawait tools.${call}(${timeout});`;
        const { error, usage } = await sandbox.run(source, {
          globals: { tools },
          timeout,
          fileName: "a.js",
        });
        return usage.calls < 2 || (!error.message.includes("waiting") && timeout < 2000)
          ? errorOf(call, timeout * 4)
          : error;
      };
      for (const call of ["never", "block"]) {
        const error = await errorOf(call, 150);
        expect(error).to.include({ type: "TimeoutError", fileName: "a.js", line: 3 });
        expect(error.message).to.match(
          new RegExp(`^Execution timed out after \\d+ms while waiting for tools.${call}\\(\\)$`),
        );
        expect(error.suggestion).not.to.include("loop");
      }
    }),
  );

  itOnEachBackend("frees the code of a session's entries once nothing refers to it", (mode) =>
    withSandbox({ mode, maxMemory: "4MB" }, async (sandbox) => {
      const session = sandbox.session();
      await session.run("const kept = () => {\n  throw new Error(String(kept));\n};");
      const padding = `/* ${"x".repeat(20_000)} */`;
      for (let index = 0; index < 400; index++) {
        const { result, error } = await session.run(
          `let last = [${index}].map((n) => n ${padding})[0]; last;`,
        );
        expect(error ?? result).to.equal(index);
      }
      const { error } = await session.run("kept();");
      expect(error).to.include({
        line: 2,
        message: "() => {\n  throw new Error(String(kept));\n}",
      });
    }),
  );

  it("serves runs with different limits from one process, each under its own", async () => {
    const children = watchChildren();
    await withSandbox({ jobs: 1 }, async (sandbox) => {
      const fits = async (maxMemory) =>
        (await sandbox.run("new Uint8Array(2 ** 25).length;", { maxMemory })).ok;
      expect([await fits("16MB"), await fits("64MB")]).to.eql([false, true]);
      const before = children();
      expect([
        await fits("16MB"),
        await fits("64MB"),
        await fits("16MB"),
        await fits("48MB"),
      ]).to.eql([false, true, false, true]);
      expect(children()).to.eql(before);
    });
  });
});

describe("starting a child", () => {
  before(function () {
    if (process.platform === "win32") this.skip();
  });

  it("reads a container's quota of processors", () => {
    const quotaIn = (files) => processorQuota((path) => files[path] ?? "");
    const unified = {
      "/proc/self/cgroup": "0::/pods/one\n",
      "/sys/fs/cgroup/pods/one/cpu.max": "max 100000\n",
    };
    expect(quotaIn({})).to.equal(Infinity);
    expect(quotaIn(unified)).to.equal(Infinity);
    expect(quotaIn({ ...unified, "/sys/fs/cgroup/pods/cpu.max": "150000 100000\n" })).to.equal(1.5);
    const first = {
      "/proc/self/cgroup": "5:cpuset:/\n4:cpu,cpuacct:/docker/1\n",
      "/sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
    };
    expect(quotaIn({ ...first, "/sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1\n" })).to.equal(Infinity);
    expect(quotaIn({ ...first, "/sys/fs/cgroup/cpu/cpu.cfs_quota_us": "200000\n" })).to.equal(2);
  });

  const host = (prelude, options = "{}") => [
    "--input-type=module",
    "-e",
    `import { Sandbox } from "goccia"; ${prelude}
     try { console.log((await new Sandbox(${options}).run("6 * 7;")).result); } catch (error) { console.log(error.message); }`,
  ];

  it("uses `execPath`, with the variables that Node needs and no others", () =>
    inTemporaryFolder(
      {
        node: `#!/bin/sh\n[ "$LD_LIBRARY_PATH$TOKEN" = /opt/libraries ] && exec '${process.execPath}' "$@"\n`,
      },
      async (folder) => {
        chmodSync(join(folder, "node"), 0o755);
        const env = { LD_LIBRARY_PATH: "/opt/libraries", TOKEN: "secret" };
        const words = host(
          "process.execPath = '/no/such/node';",
          JSON.stringify({ execPath: join(folder, "node") }),
        );
        expect((await node(words, { env })).stdout).to.equal("42\n");
      },
    ));

  it("refuses an `execPath` that is no Node", () => {
    expect(() => new Sandbox({ execPath: "/no/such/node" })).to.throw(
      TypeError,
      "it cannot be started",
    );
    expect(() => new Sandbox({ execPath: "/bin/echo" })).to.throw(TypeError, "it is not Node");
  });

  it("looks for a Node on the PATH where the host only imitates one, or says that there is none", async () => {
    const words = host("process.versions.bun = '1.3.0'; process.execPath = '/no/such/bun';");
    const outputWith = async (PATH) => (await node(words, { env: { PATH } })).stdout;
    expect(await outputWith(["/no/such", dirname(process.execPath)].join(delimiter))).to.equal(
      "42\n",
    );
    expect(await outputWith("/no/such")).to.match(/^This host is Bun, .*'execPath'\n$/);
  });

  for (const limit of ["-S -s 1024", "-s 1024"]) {
    it(`ends a deep recursion in a RangeError under ulimit ${limit}`, () => {
      const input =
        "const down = () => [0].map(down); try { down(); } catch (error) { console.log(error.name); }";
      for (const mode of modes) {
        const words = [
          "-c",
          `ulimit ${limit}; exec "$@"`,
          "sh",
          process.execPath,
          command,
          "run",
          `--mode=${mode}`,
        ];
        expect(execFileSync("/bin/sh", words, { input, encoding: "utf8" })).to.equal(
          "RangeError\n",
        );
      }
    });
  }
});

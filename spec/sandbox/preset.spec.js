import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { currentCall, Sandbox } from "../../dist/sandbox/index.js";
import { goccia, inTemporaryFolder, modes } from "../support/index.js";
import { withSandbox } from "./support.js";

const textsOf = (changes) =>
  Object.fromEntries(
    Object.entries(changes).map(([path, bytes]) => [path, bytes && Buffer.from(bytes).toString()]),
  );

for (const mode of modes) {
  describe(`the agent preset (${mode})`, () => {
    const sandbox = new Sandbox({ mode, preset: "agent", packages: ["lodash"], timeout: 30_000 });
    after(() => sandbox.close());
    const resultOf = async (source, options) => {
      const { result, error } = await sandbox.run(source, options);
      expect(error).to.equal(null);
      return result;
    };
    const errorOf = async (source, options) => (await sandbox.run(source, options)).error;

    it("ends at a top-level return, whatever is still to come", async () => {
      const globals = { never: () => new Promise(() => {}) };
      const source = "setInterval(() => console.log('tick'), 1000); never(); return 7;";
      expect(await sandbox.run(source, { globals })).to.deep.include({ result: 7, output: [] });
    });

    it("ends timers at the deadline", async () => {
      for (const source of [
        "setInterval(() => {}, 1)",
        "setTimeout(() => {}, 1e9)",
        "const again = () => setImmediate(again); again()",
        "const again = () => process.nextTick(again); again()",
      ])
        expect((await errorOf(source, { timeout: 150 })).type, source).to.equal("TimeoutError");
    });

    it("counts timers, buffers, files and packages as the run's memory", async () => {
      for (const source of [
        "for (;;) setTimeout(() => {}, 1e6, new Array(1000).fill(0))",
        "const kept = []; for (;;) kept.push(Buffer.alloc(1e6, 1))",
        "for (let i = 0; ; i++) require('fs').writeFileSync('/tmp/' + i, Buffer.alloc(1e6, 1))",
        "require('lodash').times(1e8, (index) => ({ index }))",
      ]) {
        const error = await errorOf(source, { maxMemory: "16MB", maxFileBytes: "1GB" });
        expect(error, source).to.include({ type: "RangeError" });
        expect(error.message, source).to.include("Memory limit");
      }
    });

    it("ends a package's loop at the deadline", async () => {
      const error = await errorOf("require('lodash').times(4e9, () => {})", {
        timeout: 300,
        maxMemory: 0,
      });
      expect(error.type).to.be.oneOf(["TimeoutError", "RangeError"]);
    });

    it("reports what changed among the files", async () => {
      const files = { "/data/a.txt": "a", "/data/b.txt": new Uint8Array([98]), "/data/c.txt": "c" };
      const { changes } = await sandbox.run(
        `const fs = require("fs");
        fs.appendFileSync("/data/a.txt", fs.readFileSync("/data/b.txt"));
        fs.renameSync("/data/c.txt", "/tmp/c.txt");
        fs.writeFileSync("/tmp/gone", ""); fs.rmSync("/tmp/gone");`,
        { files },
      );
      expect(textsOf(changes)).to.deep.equal({
        "/data/a.txt": "ab",
        "/data/c.txt": null,
        "/tmp/c.txt": "c",
      });
    });

    it("fails with Node's codes, and with ENOSPC past either quota", async () => {
      const source = `const fs = require("fs");
        return [
          () => fs.readFileSync("/none"), () => fs.readFileSync("/tmp"), () => fs.mkdirSync("/tmp"),
          () => fs.readdirSync("/a/b"), () => fs.rmdirSync("/a"),
          () => fs.writeFileSync("/tmp/big", Buffer.alloc(17 * 2 ** 20)),
          () => { for (let i = 0; i < 5000; i++) fs.mkdirSync("/tmp/" + i); },
        ].map((action) => { try { action(); } catch (error) { return error.code; } });`;
      expect(await resultOf(source, { files: { "/a/b": "" } })).to.deep.equal(
        "ENOENT EISDIR EEXIST ENOTDIR ENOTEMPTY ENOSPC ENOSPC".split(" "),
      );
    });

    it("reads a mount, never writes it, and finds no way out of it", () =>
      inTemporaryFolder({ "in/a.txt": "a", "secret.txt": "secret" }, async (folder) => {
        symlinkSync(join(folder, "secret.txt"), join(folder, "in/link"));
        symlinkSync(folder, join(folder, "in/up"));
        const { result, changes } = await sandbox.run(
          `const fs = require("fs");
          fs.appendFileSync("/in/a.txt", "b");
          return [fs.readdirSync("/in"), ["/in/../secret.txt", "/in/link", "/in/up/secret.txt"].some(fs.existsSync)];`,
          { mounts: { "/in": join(folder, "in") } },
        );
        expect(result).to.deep.equal([["a.txt"], false]);
        expect(textsOf(changes)).to.deep.equal({ "/in/a.txt": "ab" });
        expect(readFileSync(join(folder, "in/a.txt"), "utf8")).to.equal("a");
      }));

    it("shows only the variables that it is given, and exits", async () => {
      const source =
        "process.stdout.write(JSON.stringify([process.env, process.argv.slice(2)])); process.exit(); console.log('late')";
      const run = await sandbox.run(source, { env: { A: "1" }, argv: ["b"] });
      expect(run).to.include({ ok: true, stdout: '[{"A":"1"},["b"]]' });
      expect((await errorOf("process.exit(3)")).message).to.include("3");
    });

    it("gives each run a package of its own, and no other package", async () => {
      await resultOf("require('lodash').marked = true");
      expect(await resultOf("import _ from 'lodash'; _.marked")).to.equal(undefined);
      for (const specifier of ["zod", "lodash/../zod", "zlib"]) {
        const error = await errorOf(`require("${specifier}")`);
        expect(error.message, specifier).to.include(specifier);
      }
      expect((await errorOf("require('zlib')")).suggestion)
        .to.include("fs/promises")
        .and.include("'lodash'");
    });

    it("keeps only the codes of a host's error, and drops functions", async () => {
      const fields = {
        code: "E",
        status: 503,
        statusCode: {},
        config: { token: "secret" },
        token: "secret",
      };
      const globals = {
        fail: () => Promise.reject(Object.assign(new Error("down"), fields)),
        get: () => ({ id: 1, save() {} }),
      };
      const source = "return [{ ...(await fail().catch((error) => error)) }, get(), { own() {} }]";
      expect(await resultOf(source, { globals })).to.deep.equal([
        { code: "E", status: 503 },
        { id: 1 },
        {},
      ]);
    });

    it("says how to repair a script", async () => {
      const globals = { tools: { getUser: async () => ({ tags: [] }) } };
      for (const [source, advice] of [
        ["return tools.getUsr()", "getUser"],
        ["const user = tools.getUser();\nreturn user.tags.length", "await"],
        ["for (i = 0; i < 1; i++);", "let i"],
        ["require('./helper.js')", "'fs'"],
      ])
        expect((await errorOf(source, { globals })).suggestion, source).to.include(advice);
      const { line } = await errorOf("Here:\n\n```js\nnull.a\n```");
      expect(line).to.equal(4);
    });

    it("lets a package set the limit of stack traces", async () => {
      const source = "try { require('assert').equal(1, 2) } catch (error) { return error.code }";
      expect(await resultOf(source)).to.equal("ERR_ASSERTION");
    });

    it("lets the host's own names win", () =>
      withSandbox(
        { mode, preset: "agent", globals: { process: 1 }, modules: { fs: { own: 2 } } },
        async (other) => {
          const { result } = await other.run(
            "import { own } from 'node:fs'; [process, own, require('fs').own]",
          );
          expect(result).to.deep.equal([1, 2, 2]);
        },
      ));

    it("runs timers on a virtual clock if it is deterministic", () =>
      withSandbox({ mode, preset: "agent", deterministic: true }, async (other) => {
        const source = "await new Promise((done) => setTimeout(done, 864e5)); Date.now()";
        expect((await other.run(source)).result).to.equal(864e5);
      }));
  });
}

describe("the options around the agent preset", () => {
  it("win over it, and work without it", async () => {
    await withSandbox({ preset: "agent", compatVar: false, timers: false }, async (sandbox) => {
      expect((await sandbox.run("typeof setTimeout")).result).to.equal("undefined");
      const { error } = await sandbox.run("var a\nvar b");
      expect(error.diagnostics.map(({ line }) => line)).to.deep.equal([1, 2]);
    });
    await withSandbox({ packages: ["lodash"], mapError: () => "hidden" }, async (sandbox) => {
      const globals = { fail: () => Promise.reject(new Error("secret")) };
      const source = 'import { sum } from "lodash"; [sum([1, 2]), await fail().catch(String)];';
      expect((await sandbox.run(source, { globals })).result).to.deep.equal([3, "Error: hidden"]);
    });
  });

  it("refuse a package that is not installed", () => {
    expect(() => new Sandbox({ packages: ["left-out"] })).to.throw(TypeError, "left-out");
  });

  it("keep a run's own files and variables in its state, or ask for the files again", () =>
    withSandbox(
      { preset: "agent", globals: { ask: () => currentCall().pause() } },
      async (sandbox) => {
        const source = "ask(); return [require('fs').readFileSync('/a').length, process.env.A]";
        const resume = ({ paused }, options) =>
          sandbox.resume(paused.state, { answers: { [paused.calls[0].id]: true }, ...options });
        const small = await sandbox.run(source, {
          files: { "/a": new Uint8Array(3) },
          env: { A: "1" },
        });
        expect((await resume(small)).result).to.deep.equal([3, "1"]);

        const files = { "/a": new Uint8Array(9e6) };
        const large = await sandbox.run(source, { files });
        expect((await resume(large)).error.message).to.include("give 'files'");
        expect((await resume(large, { files })).result).to.deep.equal([9e6, undefined]);
      },
    ));
});

describe("goccia run --preset=agent", () => {
  const files = {
    "in/a.txt": "a",
    "main.js": `import fs from "fs";
      fs.mkdirSync("/out"); fs.writeFileSync("/out/../../b.txt", fs.readFileSync("/in/a.txt") + process.env.B)
      fs.writeFileSync("/out/c.txt", "c")`,
  };
  const words = ["main.js", "--preset=agent", "--mount=/in=in", "--env", "B=b"];

  it("mounts a folder, writes the changes below another, and lints", () =>
    inTemporaryFolder(files, async (cwd) => {
      const { stderr } = await goccia(["run", ...words, "--write-changes=changed"], { cwd });
      expect(stderr).to.equal("");
      expect(readdirSync(join(cwd, "changed"), { recursive: true })).to.have.members([
        "b.txt",
        "out",
        join("out", "c.txt"),
      ]);
      expect(readFileSync(join(cwd, "changed/b.txt"), "utf8")).to.equal("ab");
      expect(await goccia(["lint", ...words], { cwd })).to.include({ status: 0 });
    }));

  it("writes nothing through a link", () =>
    inTemporaryFolder(files, async (cwd) => {
      mkdirSync(join(cwd, "changed"));
      symlinkSync(join(cwd, "in"), join(cwd, "changed/out"));
      const { status, stderr } = await goccia(["run", ...words, "--write-changes=changed"], {
        cwd,
      });
      expect([status, readdirSync(join(cwd, "in"))]).to.deep.equal([1, ["a.txt"]]);
      expect(stderr).to.include("symbolic link");
    }));

  it("refuses a mount that is no folder, or that a discovered config asks for", () =>
    inTemporaryFolder(
      { ...files, "other/goccia.json": '{ "mount": ["/in=/"] }', "other/a.js": "" },
      async (cwd) => {
        for (const [line, cause] of [
          ["main.js --mount=/in=none", "not a folder"],
          ["main.js --mount=in=in", "not an absolute"],
          ["other/a.js", "cannot grant 'mount'"],
        ]) {
          const { status, stderr } = await goccia(["run", ...line.split(" ")], { cwd });
          expect(status, line).to.equal(2);
          expect(stderr).to.include(cause);
        }
      },
    ));
});

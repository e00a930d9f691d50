import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { createTextReporter } from "../../dist/cli/run/text-reporter.js";
import { maxCapturedCharacters } from "../../dist/sandbox/limits.js";
import { goccia, inTemporaryFolder } from "../support/index.js";

const run = (files, words, use = (ended) => ended) =>
  inTemporaryFolder(files, async (cwd) =>
    use(await goccia(["run", ...words], { cwd }), (name) => readFileSync(join(cwd, name), "utf8")),
  );

describe("goccia run", () => {
  it("prints only what the program prints, and with --print its value", async () => {
    const input = 'console.log("out"); console.warn("aside"); [x, 2n];';
    expect(await goccia(["run", "--print", "--global", "x=1"], { input })).to.include({
      status: 0,
      stdout: "out\n[ 1, 2n ]\n",
      stderr: "Warning: aside\n",
    });
  });

  it("shows an error with its frame, and every violation of the subset before anything runs", async () => {
    const files = {
      "a.js": 'console.log("ran");\nvar x = 1 == 2;',
      "b.js": "const f = () => null.x;\nf();",
    };
    const { status, stdout, stderr } = await run(files, ["a.js", "b.js"]);
    expect([status, stdout]).to.deep.equal([1, ""]);
    expect(stderr.match(/--> .*/g)).to.deep.equal([
      "--> a.js:2:1",
      "--> a.js:2:11",
      "--> b.js:1:22",
    ]);
    expect(stderr).to.include("   1 | const f = () => null.x;\n");
    expect(stderr).to.match(/\n {2}called from b\.js:2:1\n$/);
  });

  it("keeps the order of files that run at once, each in its own realm", async () => {
    const files = {
      "jobs/1.js": "globalThis.shared = 1; for (const _ of new Array(1e6)); console.log(1);",
      "jobs/2.js": 'console.log("shared" in globalThis);\n---\nconsole.log(3);',
    };
    expect(await run(files, ["jobs", "--jobs=2", "--multifile"])).to.include({
      status: 0,
      stdout: "1\nfalse\n3\n",
    });
  });

  it("lists each file in the envelope, however it ended", async () => {
    const files = {
      "a.js": 'console.log("a\\nb"); console.error("c"); ({ n: 1n });',
      "b.js": "\nrequire('fs');",
      "c.js": Buffer.from([0, 1, 2, 0]),
      "d.js":
        'console.log("started"); const again = () => void Promise.resolve().then(again); again();',
    };
    const { status, stdout, stderr } = await run(files, [
      ".",
      "--output=json",
      "--max-instructions=5000",
    ]);
    const envelope = JSON.parse(stdout);
    expect([status, stderr]).to.deep.equal([1, ""]);
    expect(envelope).to.deep.include({
      ok: false,
      stdout: "a\nb\nstarted\n",
      stderr: "Error: c\n",
    });
    expect(envelope.error).to.include({
      type: "ReferenceError",
      fileName: "b.js",
      line: 2,
      column: 1,
    });
    expect(envelope.error.suggestion).to.include("import");
    expect(
      envelope.files.map(({ fileName, output, error, result }) => [
        fileName,
        output,
        error?.type,
        result,
      ]),
    ).to.deep.equal([
      ["a.js", ["a", "b", "Error: c"], undefined, { n: "1" }],
      ["b.js", [], "ReferenceError", null],
      ["c.js", [], "Error", null],
      ["d.js", ["started"], "InstructionLimitError", null],
    ]);
  });

  it("writes the log and the audit log", () => {
    const files = {
      "main.js": `import "./part.js";
        console.info("shown");
        await import("node:fs").catch(() => {});
        try { await fetch("http://localhost/"); } catch {}`,
      "part.js": "",
    };
    return run(
      files,
      ["main.js", "--log=logs/console", "--audit-log=logs/audit"],
      ({ stdout }, read) => {
        expect([stdout, read("logs/console")]).to.deep.equal([
          "Info: shown\n",
          "[info] Info: shown\n",
        ]);
        const events = read("logs/audit")
          .trimEnd()
          .split("\n")
          .map((line) => JSON.parse(line));
        expect(events.map(({ kind, target, allowed }) => [kind, target, allowed])).to.deep.equal([
          ["import", "./part.js", true],
          ["import", "node:fs", false],
          ["request", "http://localhost/", false],
        ]);
      },
    );
  });

  it("does not take a program for the file to write, nor one file for two logs", async () => {
    for (const flag of ["--log", "--audit-log", "--profile-output"]) {
      await run({ "a.js": "1;", "b.js": "2;" }, [flag, "a.js", "b.js"], ({ status }, read) =>
        expect([status, read("a.js")]).to.eql([2, "1;"]),
      );
    }
    const { stderr } = await run({ "a.js": "1;" }, ["a.js", "--log=all", "--audit-log=./all"]);
    expect(stderr).to.include("name one file");
  });

  it("makes a file wait once it has printed too much before its turn", async () => {
    const inputs = [{}, {}];
    const line = { stream: "stdout", text: "x".repeat(maxCapturedCharacters) };
    const reporter = createTextReporter(inputs);
    expect(reporter.onConsole(inputs[1], line)).to.equal(undefined);
    expect(reporter.onConsole(inputs[1], line)).to.be.a("promise");

    const files = {
      "a.js": "for (const _ of Array(1e7)); console.log(1);",
      "b.js": 'for (const _ of Array(20)) console.log("x".repeat(1e6));',
    };
    const { stdout } = await run(files, ["a.js", "b.js", "--jobs=2"]);
    expect([stdout.slice(0, 3), stdout.length]).to.eql(["1\nx", 2 + 20 * (1e6 + 1)]);
  });

  it("does not log over the program", () =>
    run({ "main.js": "1;" }, ["main.js", "--log=main.js"], ({ status }, read) => {
      expect([status, read("main.js")]).to.deep.equal([2, "1;"]);
    }));
});

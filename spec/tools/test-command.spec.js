import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { command, goccia, inTemporaryFolder, startNode } from "../support/index.js";
import { endlessLoop, gocciaIn, statusesIn, testReportOf } from "./support.js";

const passing = `test("adds", () => { console.log("printed"); expect(1 + 1).toBe(2); });`;
const failing = `describe("cart", () => {
  test("total", () => {
    expect({ sum: 1, tax: 0 }).toEqual({ sum: 2, tax: 0 });
  });
  test("later", () => {});
});`;

describe("goccia test", () => {
  it("shows a failure's name, code frame and diff, and then the totals", async () => {
    const { status, stdout } = await gocciaIn({ "a.js": passing, "b.ts": failing }, ["test", "."]);
    expect(status).to.equal(1);
    expect(stdout)
      .to.include("printed\n")
      .and.match(/^PASS a\.js {2}1 passed/m);
    expect(stdout).to.include("FAIL b.ts > cart > total\nAssertionError: expected { sum: 1");
    expect(stdout).to.include("--> b.ts:3:32").and.include("3 |     expect({ sum: 1");
    expect(stdout).to.include("-   sum: 2,\n+   sum: 1,\n    tax: 0");
    expect(stdout).to.include("Files  1 failed of 2\nTests  1 failed, 2 passed\n");
  });

  it("lets a file that crashes, hangs or does not parse fail alone", async () => {
    const report = await testReportOf(
      {
        "binary.js": Buffer.from([0, 255, 0, 254, 0]),
        "crash.js": "null.x;",
        "hang.js": `test("before", () => {}); test("hang", () => { ${endlessLoop} }, 200); test("after", () => {});`,
        "helper.js": "export const one = 1;",
        "memory.js": `test("grow", () => { const all = []; ${endlessLoop.replace(/\{\}$/, "all.push(Array(1e4).fill(0));")} });`,
        "passing.js": passing,
        "syntax.js": "test(;",
      },
      ["--max-memory=32MB"],
    );
    expect(report).to.include({ ok: false, status: 1, passed: 3, failed: 5, skipped: 0 });
    expect(statusesIn(report, "hang.js")).to.eql({
      before: "passed",
      hang: "failed",
      after: "passed",
    });
    const types = report.files.map(({ tests }) => tests.flatMap(({ errors }) => errors)[0]?.type);
    expect(types.map(String).join()).to.equal(
      "Error,TypeError,TimeoutError,undefined,RangeError,undefined,SyntaxError",
    );
    expect(report).to.include({ stdout: "printed\n", totalFiles: 7, diagnostics: "" });
  });

  it("ends the whole file at --timeout", async () => {
    const source = `test("hang", () => { ${endlessLoop} }); test("after", () => {});`;
    const report = await testReportOf({ "a.js": source }, ["--timeout=1500"]);
    expect(statusesIn(report, "a.js")).to.eql({ hang: "failed", after: "skipped" });
  });

  it("applies each file's config, and -t to full names", async () => {
    const report = await testReportOf(
      {
        "old/goccia.json": '{ "compat-var": true }',
        "old/a.js": `var a; ${failing}`,
        "b.js": passing,
      },
      ["-t", "cart l.ter"],
    );
    expect(report).to.include({ status: 0, passed: 1, failed: 0, skipped: 2 });
  });

  it("stops at the first failure when asked", async () => {
    const files = { "a.js": failing, "b.js": passing };
    const report = await testReportOf(files, ["--exit-on-first-failure", "--jobs=1"]);
    expect(report).to.include({ status: 1, totalFiles: 1, passed: 0, failed: 1, skipped: 1 });
  });

  it("finds tests by itself, and can keep quiet", async () => {
    const files = { "main.js": "null.x;", "tests/a.js": passing, "src/b.test.ts": passing };
    const words = ["test", "--silent", "--no-progress", "--no-results"];
    expect(await gocciaIn(files, words)).to.include({ status: 0, stdout: "", stderr: "" });
  });

  it("fails a run without a test, and refuses a broken pattern", async () => {
    const empty = await gocciaIn({ "helper.js": "export {};" }, ["test", "."]);
    expect(empty.status).to.equal(1);
    expect(empty.stderr).to.include("No test was found");
    const pattern = await gocciaIn({ "a.js": passing }, ["test", ".", "-t", "("]);
    expect(pattern.status).to.equal(2);
    expect(pattern.stderr).to.include("-t takes a regular expression");
  });

  it("does not write its report over a program", () =>
    inTemporaryFolder({ "a.test.js": passing }, async (cwd) => {
      expect(await goccia(["test", "--output", "a.test.js"], { cwd })).to.include({ status: 2 });
      expect(readFileSync(join(cwd, "a.test.js"), "utf8")).to.equal(passing);
    }));

  it("writes JUnit XML in which names stay text", async () => {
    const source = String.raw`test('<a b="c">&\0\ud800', () => { throw new Error("]]> <b>"); }); test.todo("x");`;
    await inTemporaryFolder({ "a.js": source }, async (cwd) => {
      const { stdout } = await goccia(["test", "a.js", "--output=out/junit.xml"], { cwd });
      const xml = readFileSync(join(cwd, "out/junit.xml"), "utf8");
      expect(stdout).to.include("1 failed");
      expect(xml).to.include(
        '<testsuite name="a.js" tests="2" failures="1" errors="0" skipped="1"',
      );
      expect(xml).to.include(String.raw`name="&#60;a b=&#34;c&#34;&#62;&#38;\u0000\ud800"`);
      expect(xml).to.include('<failure message="]]&#62; &#60;b&#62;" type="Error">');
      expect(xml).to.include("<skipped/>").and.not.include("<b>");
    });
  });

  it("gives each hook, and what follows the last test, a clock of its own", async () => {
    const busy = `const busy = () => { const end = Date.now() + 1500; ${endlessLoop.replace(/\{\}$/, "if (Date.now() > end) break;")} };`;
    const report = await testReportOf({
      "slow-hook.js": `${busy} beforeEach(busy); test("a", () => {}, 1000);`,
      "stuck-hook.js": `afterEach(() => { ${endlessLoop} }, 300); test("a", () => {});`,
      "left-over.js": `${busy} test("a", () => void (async () => { for (const _ of Array(200)) await 0; busy(); })(), 1000);`,
    });
    expect(
      Object.fromEntries(report.files.map((file) => [file.fileName, file.failedTests])),
    ).to.eql({
      "slow-hook.js": [],
      "stuck-hook.js": ["a: Execution timed out after 300ms"],
      "left-over.js": [],
    });
  });

  it("runs again when an import changes, under --watch", async () => {
    const files = {
      "tests/a.js": 'import { one } from "../one.js"; test("one", () => expect(one).toBe(1));',
      "one.js": "export const one = 2;",
    };
    await inTemporaryFolder(files, async (cwd) => {
      const { child, finished } = startNode([command, "test", "tests", "--watch"], { cwd });
      let rounds = 0;
      child.stderr.on("data", (text) => {
        if (!text.includes("Watching")) return;
        if (++rounds === 1) writeFileSync(join(cwd, "one.js"), "export const one = 1;");
        else child.kill();
      });
      expect((await finished).stdout).to.match(/Tests {2}1 failed[^]*Tests {2}1 passed/);
    });
  });

  it("redraws one line of progress on a terminal, and leaves none behind", async () => {
    const terminal = "data:text/javascript,process.stderr.isTTY = true";
    await inTemporaryFolder({ "a.js": passing, "b.js": passing }, async (cwd) => {
      const words = ["--import", terminal, command, "test", ".", "--jobs=1"];
      const { stderr } = await startNode(words, { cwd, env: { TERM: "xterm" } }).finished;
      expect(stderr)
        .to.include("0/2 files  0 passed  a.js")
        .and.include("1/2 files  1 passed  b.js");
      expect(stderr).not.to.include("\n");
      expect(stderr.split("\r").at(-1)).not.to.include("files");
    });
  });
});

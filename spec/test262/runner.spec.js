// The runner, on a small suite of our own in test262's format.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import {
  defaultKnownFailures,
  readKnownFailures,
} from "../../dist/test262-subset/known-failures.js";
import { inTemporaryFolder, modes, node, root } from "../support/index.js";

const main = join(root, "dist", "test262-subset", "main.js");
const test = (metadata, code) =>
  `/*---\ndescription: |\n  flags: [in prose]\n${metadata}\n---*/\n${code}`;
const negative = (phase, type) => `negative:\n  phase: ${phase}\n  type: ${type}`;

const passing = {
  "language/plain.js": test(
    "",
    "var a = 1; check(this.a == 1); check(new Function('return 2')() === 2)",
  ),
  "language/include.js": test("includes:\n  - double.js", "check(double(2) === 4);"),
  "language/raw.js": test("flags: [raw]", "if (typeof check !== 'undefined') throw 1;"),
  "language/async.js": test("flags: [async]", "Promise.resolve().then(() => $DONE());"),
  "language/module.js": test("flags: [module]", "import one from './one_FIXTURE.js'; check(one);"),
  "language/parse.js": test(negative("parse", "SyntaxError"), "var eval;"),
  "language/runtime.js": test(negative("runtime", "TypeError"), "null.a;"),
  "language/resolution.js": test(
    `${negative("resolution", "SyntaxError")}\nflags: [module]`,
    "import { two } from './one_FIXTURE.js';",
  ),
  "built-ins/detach.js": test(
    "",
    "var b = new ArrayBuffer(1); $262.detachArrayBuffer(b); check(!b.byteLength);",
  ),
};

const failing = {
  "built-ins/false.js": test("", "check(false);"),
  "language/async-failure.js": test("flags: [async]", "$DONE(); $DONE('late');"),
  "language/async-silence.js": test("flags: [async]", ""),
  "language/no-error.js": test(negative("runtime", "TypeError"), ""),
  "language/wrong-phase.js": test(negative("parse", "SyntaxError"), "throw new SyntaxError();"),
  "language/wrong-type.js": test(negative("runtime", "RangeError"), "null.a;"),
};

const leftOut = {
  "language/sloppy.js": test("flags: [noStrict]", "check(false);"),
  "language/indirect.js": test("", "(0, eval)('1');"),
  "built-ins/realm.js": test("features: [cross-realm]", "check(false);"),
  "annexB/old.js": test("", "check(false);"),
};

const files = {
  "harness/assert.js": "function check(value) { if (!value) throw new Error('Not so'); }",
  "harness/sta.js": "",
  "harness/double.js": "const double = (value) => value * 2;",
  "harness/doneprintHandle.js":
    "function $DONE(error) { print(error ? 'Test262:AsyncTestFailure:' + error : 'Test262:AsyncTestComplete'); }",
  "test/language/one_FIXTURE.js": "export default 1;",
  "right.yaml": JSON.stringify([
    { cause: "made to fail", sharedWithNode: true, tests: Object.keys(failing) },
  ]),
  "wrong.yaml": JSON.stringify([{ cause: "made up", tests: ["language/plain.js"] }]),
  ...Object.fromEntries(
    Object.entries({ ...passing, ...failing, ...leftOut }).map(([path, text]) => [
      `test/${path}`,
      text,
    ]),
  ),
};

const run = (...words) =>
  inTemporaryFolder(files, async (cwd) => {
    const result = await node([main, ".", "--jobs=1", "--save-failures=saved", ...words], { cwd });
    return {
      ...result,
      saved: result.status === 2 ? "" : readFileSync(join(cwd, "saved"), "utf8"),
    };
  });

describe("the test262 runner", () => {
  it("judges each kind of test on each backend, and counts what it leaves out", async () => {
    const { status, stdout, saved } = await run("--known-failures=right.yaml");
    expect(status, stdout).to.equal(0);
    for (const mode of modes) {
      expect(stdout).to.include(`| ${mode} | 8 of 13 (61.53%) | 1 of 2 (50.00%) |`);
    }
    for (const rule of ["Annex B", "sloppy mode and with", "eval", "agents and other realms"]) {
      expect(stdout).to.include(`| ${rule} | 1 |`);
    }
    expect(saved).to.include('js\tbuilt-ins/false.js\t"Error (runtime): Not so"');
  });

  it("fails on an unexpected failure and on an unexpected pass", async () => {
    const { status, stdout } = await run(
      "--known-failures=wrong.yaml",
      "--filter=plain|false",
      "--mode=js",
    );
    expect(status).to.equal(1);
    expect(stdout).to.include("js language/plain.js: passes, but is a known failure");
    expect(stdout).to.include("js built-ins/false.js: Error (runtime): Not so");
  });

  it("can ask plain Node", async () => {
    const { status, stdout } = await run(
      "--known-failures=right.yaml",
      "--filter=module|wrong-phase",
      "--mode=node",
    );
    expect(status, stdout).to.equal(0);
    expect(stdout).to.include("| node | 1 of 2 (50.00%) | none run |");
  });

  it("says so when the folder is no checkout", async () => {
    const { status, stderr } = await node([main, "spec"]);
    expect(status).to.equal(2);
    expect(stderr).to.include("'spec' is not a test262 checkout");
  });

  it("has a cause for each known failure, and lists none twice", () => {
    const groups = readKnownFailures(defaultKnownFailures);
    const entries = groups.flatMap(({ cause, backends = modes, nodeVersions = [""], tests }) => {
      expect(cause).to.match(/\w/);
      expect([...modes, "bundles"]).to.include.members(backends);
      return backends.flatMap((mode) => tests.map((path) => `${mode} ${nodeVersions} ${path}`));
    });
    expect(new Set(entries).size).to.equal(entries.length);
  });
});

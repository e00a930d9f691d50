import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { command, inTemporaryFolder, node, root } from "../support/index.js";

/** Preloaded into the command, and by it into the child. Each notes what V8 made of its caches. */
const probe = `
  const childProcess = require("node:child_process");
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(text, options) {
      super(text, options);
      if (options?.cachedData === undefined) return;
      const verdict = this.cachedDataRejected ? "refused" : "accepted";
      require("node:fs").appendFileSync(__filename + ".log", options.filename + " " + verdict + "\\n");
    }
  };
  const { spawn } = childProcess;
  childProcess.spawn = (file, words, options) => {
    const allowed = ["--allow-fs-read=*", "--allow-fs-write=*", "--require", __filename];
    if (!words.at(-1).endsWith("start-child.cjs")) return spawn(file, words, options);
    const others = words.filter((word) => !word.startsWith("--allow-fs-read"));
    return spawn(file, others.toSpliced(-1, 0, ...allowed), options);
  };`;

const verdictsOf = (flags, nodeFlags = []) =>
  inTemporaryFolder({ "probe.cjs": probe }, async (cwd) => {
    const words = [...nodeFlags, "--require", "./probe.cjs", command, "run", "--print", ...flags];
    const { stdout } = await node(words, { cwd, input: "6 * 7;", env: { NODE_OPTIONS: "" } });
    expect(stdout).to.equal("42\n");
    return readFileSync(join(cwd, "probe.cjs.log"), "utf8").trim().split("\n");
  });

describe("code caches", () => {
  for (const flags of [[], ["--max-memory=33MB"], ["--max-memory=2GB", "--mode=js"]]) {
    it(`are accepted by V8 in 'goccia run ${flags.join(" ")}'`, async () => {
      const verdicts = await verdictsOf(flags);
      expect(verdicts).to.include.members([
        "goccia:packed/run accepted",
        "goccia:packed/child accepted",
      ]);
      expect(verdicts.filter((verdict) => verdict.endsWith("refused"))).to.deep.equal([]);
    });
  }

  it("are left for V8 to refuse under other flags", async () => {
    expect(await verdictsOf([], ["--no-lazy"])).to.include("goccia:packed/run refused");
  });

  it("are not used for a script that was edited to the same length", () =>
    inTemporaryFolder({ "old.js": "var old;" }, async (cwd) => {
      for (const folder of ["packed", "code-cache"]) {
        cpSync(join(root, "dist", folder), join(cwd, "dist", folder), { recursive: true });
      }
      symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"), "junction");
      const script = join(cwd, "dist", "packed", "lint.js");
      writeFileSync(script, readFileSync(script, "utf8").replaceAll('"no-var"', '"NO-VAR"'));
      const { stdout } = await node(["dist/packed/goccia.cjs", "lint", "old.js"], { cwd });
      expect(stdout).to.include("NO-VAR");
    }));
});

import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { commandNames } from "../../dist/project/options/commands.js";
import { overStandardStreams, withClient } from "../agents/support.js";
import { Editor } from "../editor/client.js";
import { node, startNode } from "../support/cli.js";
import { installed, installedWithPeers, shell } from "./installation.js";

const files = {
  "main.ts": `import { size } from "./size.yaml";\nconsole.log(match (size) { 6: size * 7; default: 0; });\n`,
  "size.yaml": "size: 6\n",
  "sum.test.js": `test("adds", () => expect(1 + 1).toBe(2));\n`,
  "sum.bench.js": `bench("adds", () => 1 + 1);\n`,
  "throws.js": `\n\nthrow new Error("on line three");\n`,
  "shell.js": 'import { $ } from "goccia";\nawait $`echo tea | tr a-z A-Z > /tea.txt`;\n',
  "old/old.js": "var old = 1;\nconsole.log(old);\n",
  "configured/goccia.toml": "compat-var = true\n",
  "configured/main.js": "var answer = 42;\nconsole.log(answer);\n",
};

/** By command. Each uses it as far as it loads other parts of the package. */
const trials = {
  async run(project) {
    for (const mode of ["interpreted", "bytecode", "js"]) {
      expect(await project.goccia(["run", "main.ts", `--mode=${mode}`])).to.equal("42\n");
    }
    expect(await project.goccia(["run", "configured/main.js"])).to.equal("42\n");
    expect(JSON.parse(await project.goccia(["run", "main.ts", "--output=json"])).ok).to.equal(true);
    expect(await shell("npx --no goccia run main.ts", project.folder)).to.equal("42\n");
  },

  async sandbox(project) {
    const flags = ["--seed=shell.js=/", "--diff", "--diff-format=unified"];
    expect(await project.goccia(["sandbox", "/shell.js", ...flags])).to.include("+TEA\n");
  },

  async build(project) {
    await project.goccia(["build", "main.ts", "--minify", "-o", "out/main.mjs"]);
    expect(await project.node(["out/main.mjs"])).to.equal("42\n");
    await project.goccia(["build", "main.ts", "-o", "out/main.gbc"]);
    expect(await project.goccia(["run", "out/main.gbc"])).to.equal("42\n");
  },

  async lint(project) {
    await project.goccia(["lint", "old", "--fix"]);
    const report = JSON.parse(await project.goccia(["lint", "old", "main.ts", "--format=sarif"]));
    expect(report.runs[0].results).to.deep.equal([]);
  },

  async test(project) {
    const printed = await project.goccia(["test", "sum.test.js", "--coverage-format=html"]);
    expect(printed).to.include("1 passed").and.include("% Stmts");
  },

  async bench(project) {
    const env = { GOCCIA_BENCH_CALIBRATION_MS: "1", GOCCIA_BENCH_ROUNDS: "1" };
    expect(await project.goccia(["bench", "sum.bench.js"], { env })).to.include("adds");
  },

  async repl(project) {
    expect(await project.goccia(["repl"], { input: "6 * 7\n" })).to.equal("42\n");
  },

  async diff(project) {
    expect(await project.goccia(["diff", "main.ts"])).to.include("agree on 1 of 1");
    expect(await project.goccia(["diff", "--generate=2", "--seed=1"])).to.include("No difference");
  },

  async replay(project) {
    await project.goccia(["run", "main.ts", "--record=out/run.journal"]);
    expect(await project.goccia(["replay", "out/run.journal", "--html=out/run.html"])).to.equal(
      "42\n",
    );
  },

  async disassemble(project) {
    expect(await project.goccia(["disassemble", "main.ts"])).to.include("main.ts");
  },

  async check() {
    const project = await installedWithPeers();
    project.write({ "main.ts": files["main.ts"], "size.yaml": files["size.yaml"] });
    expect(await project.goccia(["check", "main.ts", "--format=json"])).to.match(/^\[\]/);
  },

  async lsp(project) {
    const editor = await Editor.start(project.folder, project.command);
    await editor.open("typed.ts", "export const a: string = match(1){default:2};");
    expect(await editor.problems("typed.ts")).to.deep.equal(["2322 a"]);
    expect(await editor.format("typed.ts")).to.include("match (1) {\n");
    expect(await editor.stop()).to.equal(0);
  },

  async mcp(project) {
    const transport = overStandardStreams({
      command: process.execPath,
      args: [project.command, "mcp"],
    });
    expect((await withClient(transport, ({ run }) => run("6 * 7"))).text).to.equal("Result: 42");
  },

  async init(project) {
    await project.goccia(["init", "fresh"]);
    expect(readdirSync(join(project.folder, "fresh"))).to.include.members([
      "goccia.json",
      "tsconfig.json",
    ]);
  },

  async playground(project) {
    const { child } = startNode([project.command, "playground", "--port=0"]);
    try {
      const [address] = /http\S+/.exec((await once(child.stdout, "data"))[0]);
      for (const path of ["", "runner.js", "realm/bytecode.js"])
        expect((await fetch(address + path)).status, path).to.equal(200);
    } finally {
      child.kill();
    }
  },

  async trace(project) {
    await project.goccia(["build", "throws.js", "-o", "out/throws.mjs"]);
    const { stderr: input } = await node(["out/throws.mjs"], { cwd: project.folder });
    expect(await project.goccia(["trace", "out/throws.mjs.map"], { input })).to.include(
      "throws.js:3:",
    );
  },
};

describe("each command", () => {
  before(async () => (await installed()).write(files));

  for (const name of commandNames) {
    it(`goccia ${name}`, async () => {
      expect(trials, "the trials in this file").to.have.property(name);
      await trials[name](await installed());
    });
  }
});

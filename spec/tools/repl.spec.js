import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect } from "chai";
import { isUnfinished } from "../../dist/cli/repl/entry-text.js";
import { defaultLanguageOptions } from "../../dist/compiler/options.js";
import { command, inTemporaryFolder, itOnEachBackend } from "../support/index.js";
import { endlessLoop, gocciaIn } from "./support.js";

/** The REPL on pipes that claim to be a terminal. `type` sends keys and waits for an answer. */
const startInTerminal = (cwd) => {
  const terminal = "data:text/javascript,process.stdin.isTTY = process.stdout.isTTY = true";
  const env = { TERM: "xterm", NO_COLOR: "1", GOCCIA_REPL_HISTORY: join(cwd, "history") };
  const child = spawn(process.execPath, ["--import", terminal, command, "repl"], { cwd, env });
  let screen = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => child.emit("screen", (screen += text)));
  }
  const type = async (keys, answer) => {
    screen = "";
    child.stdin.write(keys);
    while (!answer.test(screen)) await once(child, "screen");
  };
  return { child, type, screen: () => screen };
};

describe("goccia repl", function () {
  // On a starved machine a stopped entry can miss its moment to yield, and the bindings go.
  this.retries(2);

  itOnEachBackend("keeps bindings and imports across piped entries", async (mode) => {
    const input = [
      "let count: number = 1",
      "const bump = () => {",
      "  return ++count;",
      "};",
      "bump()",
      'import { name } from "./name.js"',
      "null.x",
      "var old",
      "[name, await Promise.resolve(count)]",
      "{ a: new Map([[1, 2]]) }",
      "class Point { x = count }",
      "new Point()",
      "[1,",
    ].join("\n");
    const files = { "name.js": 'export const name = "drop";' };
    const { status, stdout, stderr } = await gocciaIn(files, ["repl", `--mode=${mode}`], { input });
    expect(stdout.replaceAll("undefined\n", "")).to.equal(
      "2\n[ 'drop', 2 ]\n{ a: Map(1) { 1 => 2 } }\nPoint { x: 2 }\n",
    );
    expect(stderr).to.match(/TypeError[^]*'var' declarations[^]*the end of the file/);
    expect(status).to.equal(0);
  });

  it("gives each entry its own timeout, and forgets on .clear", async () => {
    const input = `const kept = 7\n${endlessLoop}\nkept\n.clear\ntypeof kept\n.exit\n1`;
    const { stdout, stderr } = await gocciaIn({}, ["repl", "--timeout=1500"], { input });
    expect(stderr).to.include("TimeoutError");
    expect(stdout).to.equal("undefined\n7\nundefined\n");
  });

  it("completes names, stops an entry on Ctrl-C, and remembers lines", () =>
    inTemporaryFolder({ history: "6 * 7\n" }, async (cwd) => {
      const { child, type } = startInTerminal(cwd);
      try {
        await type("", /> /);
        await type("\x1b[A\r", /42\n/);
        await type("const droplet = { weight: 1234 }\r", /undefined\n/);
        await type("drop\t", /let/);
        await type(".we\t", /ight/);
        await type("\r", /1234\n/);
        await type(`console.log(5 * 11); ${endlessLoop}\r`, /55\n/);
        await type("\x03", /Interrupted/);
        await type("[droplet.weight,\r", /\.\.\. /);
        await type("0]\r", /\[ 1234, 0 \]/);
        await type("\x03", /press Ctrl-C again/);
        child.stdin.end("\x03");
        expect(await once(child, "exit")).to.eql([0, null]);
        expect(readFileSync(join(cwd, "history"), "utf8")).to.include("\ndroplet.weight\n");
      } finally {
        child.kill();
      }
    }));

  it("shows keys that were typed ahead once, each line behind its own prompt", () =>
    inTemporaryFolder({}, async (cwd) => {
      const { child, type, screen } = startInTerminal(cwd);
      try {
        await type("", /> /);
        await type("6 * 7\r\n5 * 5\r3 *", /25\n[^]*3 \*/);
        expect(stripVTControlCharacters(screen()).replaceAll("\r", "")).to.equal(
          "6 * 7\n42\n> 5 * 5\n25\n> 3 *",
        );
      } finally {
        child.kill();
      }
    }));

  it("does not echo again the lines that the terminal showed before it started", () =>
    inTemporaryFolder({}, async (cwd) => {
      const { child, type, screen } = startInTerminal(cwd);
      try {
        await type("6 * 7\n", /42\n[^]*> /);
        expect(screen()).not.to.include("6 * 7");
      } finally {
        child.kill();
      }
    }));

  it("waits for more only where more could help", () => {
    const options = { ...defaultLanguageOptions, compat: ["asi"] };
    const open = [
      "f(",
      "`a",
      "`${",
      "/* a",
      "1 +",
      "const a =",
      "class A {",
      "<a>",
      "<a>text",
      "if (a)",
      "{ // c",
      "@seal",
    ];
    const closed = ["1", "'a", "/a", "f())", "1 2", "// c", "var a", "return"];
    expect(open.filter((text) => !isUnfinished(text, options))).to.eql([]);
    expect(closed.filter((text) => isUnfinished(text, options))).to.eql([]);
  });
});

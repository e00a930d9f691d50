// No child outlives its parent, and no child keeps its parent alive.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { Sandbox } from "../../dist/sandbox/index.js";
import { command, node, startNode } from "../support/index.js";

const stuck = 'console.log("started"); Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1);';

/** The processes that have not ended. A zombie has. */
const processes = () =>
  execFileSync("ps", ["-A", "-o", "pid=,ppid=,state=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => /(\d+) +(\d+) +(\S+) +(.*)/.exec(line))
    .filter((fields) => fields !== null && !fields[3].startsWith("Z"))
    .map(([, id, parent, , words]) => ({ id: Number(id), parent: Number(parent), words }));

const childrenOf = (id) => processes().filter(({ parent }) => parent === id);

const untilGone = async (children) => {
  const ids = new Set(children.map(({ id }) => id));
  while (processes().some(({ id }) => ids.has(id))) await sleep(20);
};

describe("processes", () => {
  before(function () {
    if (process.platform === "win32") this.skip();
  });

  for (const signal of ["SIGINT", "SIGKILL"]) {
    it(`a child that is stuck in a built-in ends when its parent gets ${signal}`, async () => {
      const { child, finished } = startNode([command, "run"], { input: stuck });
      await once(child.stdout, "data");
      const children = childrenOf(child.pid);
      expect(children).to.have.length.above(0);
      child.kill(signal);
      expect(await finished).to.include({ signal, stdout: "started\n", stderr: "" });
      await untilGone(children);
    });
  }

  it("a closed pipe ends the command quietly", async () => {
    const input =
      'const again = () => Promise.resolve(console.log("line")).then(() => void again()); again();';
    const { child, finished } = startNode([command, "run"], { input });
    await once(child.stdout, "data");
    const children = childrenOf(child.pid);
    child.stdout.destroy();
    expect(await finished).to.include({ status: 0, stderr: "" });
    await untilGone(children);
  });

  it("a killed child fails its own run, and no other", async () => {
    const others = new Set(childrenOf(process.pid).map(({ id }) => id));
    const killOwn = () => {
      const own = childrenOf(process.pid).filter(
        ({ id, words }) => !others.has(id) && words.includes("start-child"),
      );
      for (const { id } of own) process.kill(id, "SIGKILL");
    };
    const sandbox = new Sandbox({ jobs: 1, timeout: 0 });
    const [killed, queued] = await Promise.all([
      sandbox.run(stuck, { onConsole: killOwn }),
      sandbox.run("1;"),
    ]);
    expect(killed)
      .to.deep.include({ output: ["started"] })
      .and.nested.include({ "error.type": "SandboxError" });
    expect(queued.result).to.equal(1);
    killOwn();
    expect((await sandbox.run("2;")).result).to.equal(2);
    await sandbox.close();
    expect(
      childrenOf(process.pid).filter(
        ({ id, words }) => !others.has(id) && !words.startsWith("ps "),
      ),
    ).to.deep.equal([]);
  });

  it("an idle sandbox lets a CommonJS host end", async () => {
    const host = `
      const { Sandbox } = require("goccia");
      const sandbox = new Sandbox({ timeout: 0 });
      Promise.all([sandbox.run("6 * 7;"), sandbox.session().run("1;")]).then(([{ result }]) => console.log(result));
    `;
    expect(await node(["--input-type=commonjs", "-e", host])).to.include({
      status: 0,
      stdout: "42\n",
    });
  });

  it("a host's own polyfills do not change what a child has", async () => {
    const host = `
      import { Sandbox } from "goccia";
      ArrayBuffer.prototype.transfer ??= () => {};
      JSON.rawJSON ??= () => {};
      const program = "[new ArrayBuffer(1).transfer(3).byteLength, JSON.rawJSON('1').rawJSON];";
      console.log((await new Sandbox().run(program)).result);`;
    const { stdout } = await node(["--input-type=module", "-e", host]);
    expect(stdout).to.equal("[ 3, '1' ]\n");
  });
});

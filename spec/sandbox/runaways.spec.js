import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { createRunner } from "../../dist/sandbox/host/runner.js";
import { jobFor, modes } from "../support/index.js";

const folder = new URL("../runaways/", import.meta.url);

describe("runaways", () => {
  const runner = createRunner({ size: modes.length });
  after(() => runner.close());

  /** The deadline starts before the program does, so on a busy machine a short one is tried again. */
  const run = async (source, mode, timeout) => {
    const output = [];
    const limits = { timeout, maxMemory: 32 * 1024 * 1024 };
    const onConsole = ({ text }) => output.push(text);
    const { error } = await runner.run(
      jobFor(source, { mode, limits, onConsole, completion: ["json"] }),
    );
    const neverStarted = error?.type === "TimeoutError" && output.length === 0 && timeout < 10_000;
    return neverStarted ? run(source, mode, timeout * 4) : { mode, type: error?.type, output };
  };

  for (const name of readdirSync(folder)) {
    const source = readFileSync(new URL(name, folder), "utf8");
    const [, type] = /^\/\/ Ends in (\w+)/.exec(source);
    it(`${name} ends in ${type}`, async () => {
      const timeout = type === "TimeoutError" ? 150 : 50_000;
      const ends = await Promise.all(modes.map((mode) => run(source, mode, timeout)));
      expect(ends).to.deep.equal(modes.map((mode) => ({ mode, type, output: ["started"] })));
    });
  }
});

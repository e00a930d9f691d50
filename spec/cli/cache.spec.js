import { readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { goccia, inTemporaryFolder, itOnEachBackend } from "../support/index.js";

const files = {
  "main.js": `import { label, fail } from "./label"; import { count } from "./data.json"; import one from "one";
    console.log(label, count, one, (await import("./lazy.js")).late, Function("var a = 1; return a")());
    fail();`,
  "label.ts": 'export const label = "old"; export const fail = () => lable;',
  "lazy.js": 'import { label } from "./label"; export const late = label;',
  "data.json": '{ "count": 1 }',
  "node_modules/one/package.json": '{ "name": "one" }',
  "node_modules/one/index.js": "module.exports = 1;",
};

describe("goccia run --cache", () => {
  itOnEachBackend("runs as without it, and notices whatever changes", (mode) =>
    inTemporaryFolder(files, async (cwd) => {
      const flags = [`--mode=${mode}`, "--compat-all", "--unsafe-function-constructor"];
      const run = async (...more) => {
        const words = ["run", "main.js", "--cache=cache", "--output=json", ...flags, ...more];
        const { output, error, timing } = JSON.parse((await goccia(words, { cwd })).stdout);
        return { output, error, wasCompiled: timing.parse_ns > 0 };
      };
      const first = await run();
      expect(first).to.deep.include({ output: ["old 1 1 old 1"], wasCompiled: true });
      expect(first.error.suggestion).to.include("label");
      expect({ ...(await run()), wasCompiled: true }).to.deep.equal(first);

      const changes = [
        ["data.json", '{ "count": 2 }', "old 2 1 old 1"],
        ["node_modules/one/index.js", "module.exports = 3;", "old 2 3 old 1"],
        ["label.js", 'export const label = "new", fail = () => {};', "new 2 3 new 1"],
      ];
      for (const [name, text, line] of changes) {
        writeFileSync(join(cwd, name), text);
        expect((await run()).output, name).to.deep.equal([line]);
      }
      expect((await run("--max-instructions=1")).error?.type).to.equal("InstructionLimitError");
    }),
  );

  it("compiles only once, and again if its file is damaged", () =>
    inTemporaryFolder({ "main.js": "6 * 7;" }, async (cwd) => {
      const run = async () => {
        const words = ["run", "main.js", "--cache=cache", "--output=json"];
        const {
          files: [{ result }],
          timing,
        } = JSON.parse((await goccia(words, { cwd })).stdout);
        return [result, timing.parse_ns > 0];
      };
      expect([await run(), await run()]).to.deep.equal([
        [42, true],
        [42, false],
      ]);
      truncateSync(join(cwd, "cache", readdirSync(join(cwd, "cache"))[0]), 100);
      expect([await run(), await run()]).to.deep.equal([
        [42, true],
        [42, false],
      ]);
    }));
});

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { goccia, inTemporaryFolder, itOnEachBackend, node, root } from "../support/index.js";

const cwd = join(root, "examples", "report");

const report = `Support, spring 2025

priority  tickets  late  mean hours
urgent          3     1         2.4
normal          3     1        21.5
low             2     0        28.5

T-103  Password mail never arrives: 4.5 h
T-107  Search ignores umlauts: 48.0 h and still open
`;

describe("the report example", () => {
  itOnEachBackend("prints its report", async (mode) => {
    const run = await goccia(["run", "main.ts", `--mode=${mode}`], { cwd });
    expect(run).to.include({ status: 0, stdout: report });
  });

  it("passes the linter, and its tests cover every line", async () => {
    expect(await goccia(["lint", "."], { cwd })).to.include({ status: 0 });
    const { status, stdout } = await goccia(["test", "--coverage", "--jobs=1"], { cwd });
    expect(status, stdout).to.equal(0);
    expect(stdout).to.match(/All files +(\| +100 ){4}/);
  });

  it("prints the same as a bundle, whose errors can be traced to their source", () =>
    inTemporaryFolder({}, async (copy) => {
      const options = { cwd: copy };
      const runBundle = async () => {
        await goccia(["build", "main.ts", "-o", "dist/report.mjs"], options);
        return node(["dist/report.mjs"], options);
      };
      cpSync(cwd, copy, { recursive: true });
      expect((await runBundle()).stdout).to.equal(report);

      const tickets = join(copy, "data", "tickets.csv");
      writeFileSync(tickets, readFileSync(tickets, "utf8").replace(",low,", ",soon,"));
      const { stderr: input } = await runBundle();
      const { stdout } = await goccia(["trace", "dist/report.mjs.map"], { ...options, input });
      expect(stdout).to.include("at assess (tickets.ts:25:11)");
    }));
});

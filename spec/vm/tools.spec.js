import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { collapseStacks, summarise } from "../../dist/vm/profile/summary.js";
import { goccia, inTemporaryFolder, runProgram } from "../support/index.js";

describe("goccia disassemble", () => {
  it("shows each function with its places, captures and handlers", async () => {
    const input = `export const below = (limit) => (n) => {\n  try { return n < 2 ? limit : "\\u001b[0m"; } catch {}\n};`;
    const { stdout } = await goccia(["disassemble"], { input });
    expect(stdout).to.equal(`\
f2 <module> (<stdin>:1:1): module, 3 registers
    0  1:1      NewFunction              r2, f1 below
    1           InitialiseModuleVariable r2, $below
    2           Return                   undefined

f1 below (<stdin>:1:22): arrow, 4 registers
    0  1:22     NewFunction              r3, f0 <anonymous>
    1           Return                   r3

f0 <anonymous> (<stdin>:1:33): arrow, 4 registers
  captures c0 = r2
    0  2:18     IfLessNumber             r2, 2, false, -> 3
    1  2:24     GetCapture               r3, c0
    2           Return                   r3
    3           LoadConstant             r3, "\\u001b[0m"
    4           Return                   r3
    5           Jump                     -> 7
    6           Catch                    r3
    7  2:53     Return                   undefined
  errors in 0..4 -> 6
`);
  });

  it("reports a program that does not compile", async () => {
    const { status, stdout, stderr } = await goccia(["disassemble"], { input: "var x;" });
    expect([status, stdout]).to.deep.equal([1, ""]);
    expect(stderr).to.include("<stdin>:1:1");
  });
});

describe("the profiler", () => {
  const program = `const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
const fail = () => { throw new Error("no"); };
const source = { *values() { yield fib(1); yield fib(1); } };
const later = async () => { await null; try { fail(); } catch { fib(1); } };
Object.prototype.toJSON = () => "patched";
[5].map(fib);
for (const _ of source.values()) fib(0);
await later();`;

  const measure = async (profile) => {
    const { error, reports } = await runProgram(program, { backendSettings: { profile } });
    expect(error).to.equal(null);
    return reports.bytecode;
  };

  it("measures nothing unless it is asked to", async () => {
    expect(await measure(undefined)).to.equal(undefined);
  });

  it("counts opcodes and their pairs", async () => {
    const { opcodes, opcodePairs, functions } = summarise([await measure({ opcodes: true })]);
    const total = (rows) => rows.reduce((sum, { count }) => sum + count, 0);
    expect(opcodes.find(({ opcode }) => opcode === "IfLessNumber").count).to.equal(20);
    expect(opcodePairs.find(({ prev, cur }) => prev === "Add" && cur === "Return").count).to.equal(
      7,
    );
    expect(total(opcodePairs)).to.equal(total(opcodes) - 1);
    expect(functions).to.deep.equal([]);
  });

  it("follows calls through built-ins, generators, awaits and errors", async () => {
    const run = await measure({ functions: true });
    const { functions } = summarise([run]);
    const byName = Object.fromEntries(functions.map((row) => [row.name, row]));
    const calls = Object.fromEntries(functions.map((row) => [row.name, row.calls]));
    expect(calls).to.deep.equal({ "<module>": 1, fib: 20, fail: 1, values: 1, later: 1 });
    expect(byName.fib.totalTimeNs).to.equal(byName.fib.selfTimeNs);
    expect(byName.values.totalTimeNs).to.be.at.least(byName.values.selfTimeNs);
    expect(collapseStacks([run]).replace(/ \d+$/gm, "").trim().split("\n")).to.have.members([
      "<module>",
      ...[1, 2, 3, 4, 5].map((depth) => `<module>${";fib".repeat(depth)}`),
      "<module>;values",
      "<module>;values;fib",
      "<module>;later",
      "later",
      "later;fail",
      "later;fib",
    ]);
  });

  it("prints tables on standard error, and writes JSON or collapsed stacks", () =>
    inTemporaryFolder(
      { "a.js": `({ "a;b\\n"() { console.log("ran"); } })["a;b\\n"](); null.x;` },
      async (cwd) => {
        const run = (...flags) => goccia(["run", "a.js", ...flags], { cwd });
        const { status, stdout, stderr } = await run("--profile=all", "--profile-output=p.json");
        expect([status, stdout]).to.deep.equal([1, "ran\n"]);
        expect(stderr)
          .to.include("Opcode pairs")
          .and.match(/1 {2}a;b\\u000a +a\.js:1:4/);
        const report = JSON.parse(readFileSync(join(cwd, "p.json"), "utf8"));
        expect(report).to.have.keys("opcodes", "opcodePairs", "functions");
        expect(report.functions[0]).to.have.keys(
          "name",
          "sourceFile",
          "line",
          "column",
          "calls",
          "selfTimeNs",
          "totalTimeNs",
        );

        await run("--profile=functions", "--profile-format=flamegraph", "--profile-output=p.txt");
        expect(readFileSync(join(cwd, "p.txt"), "utf8")).to.match(
          /^<module> \d+\n<module>;a_b_ \d+\n$/,
        );
      },
    ));
});

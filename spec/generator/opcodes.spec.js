import { expect } from "chai";
import { generateProgram } from "../../dist/toolchain/diff/generator/grammar/program.js";
import { hostFor, together } from "../../dist/toolchain/diff/generator/subject.js";
import { opcodeNames } from "../../dist/vm/instructions.js";
import { formats } from "../../dist/vm/operands.js";
import { summarise } from "../../dist/vm/profile/summary.js";
import { runProgram } from "../support/index.js";

describe("generated programs", () => {
  it("execute more than 95% of the VM's opcodes", async () => {
    const programs = Array.from({ length: 300 }, (_, seed) => generateProgram(seed));
    const { reports } = await runProgram("", {
      modules: hostFor(together(programs)),
      backendSettings: { profile: { opcodes: true, functions: false } },
      limits: { timeout: 0 },
    });
    const executed = new Set(summarise([reports.bytecode]).opcodes.map(({ opcode }) => opcode));
    // The opcodes without a format are the loader's own, which the profiler does not see.
    const names = formats.map((_, opcode) => opcodeNames.get(opcode));
    const missing = names.filter((name) => !executed.has(name));
    expect(missing.length / names.length, missing.join()).to.be.below(0.05);
  }).timeout(120_000);
});

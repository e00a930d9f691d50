import { join } from "node:path";
import { expect } from "chai";
import { maxModules, maxSourceLength, megabyte } from "../../dist/sandbox/limits.js";
import { Sandbox } from "../../dist/sandbox/index.js";
import {
  inTemporaryFolder,
  itOnEachBackend,
  jobFor,
  outputOf,
  runner,
  runProgram,
} from "../support/index.js";

const forever = "const forever = { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) };";

describe("limits", () => {
  itOnEachBackend("all 3,500 frames are usable, and the overflow can be caught", async (mode) => {
    const source = `
      const plain = (n) => (n === 1 ? 1 : 1 + plain(n - 1));
      const mapped = (n) => (n === 1 ? 1 : 1 + [n - 1].map(mapped)[0]);
      const nested = (n) => {
        for (const _ of [0]) try { switch (n) { default: return n === 1 ? 1 : 1 + { a: [(0, -(-nested(n - 1)))] }.a[0]; } } finally {}
      };
      console.log(plain(3500), mapped(3500), nested(3500));
      try { plain(-1); } catch (error) { console.log(error instanceof RangeError, plain(3500)); }
    `;
    expect(await outputOf(source, { mode })).to.deep.equal(["3500 3500 3500", "true 3500"]);
  });

  for (const mode of ["interpreted", "bytecode"]) {
    it(`--stack-size is exact (${mode})`, async () => {
      const source =
        "let depth = 0; const down = () => { depth++; down(); }; try { down(); } catch {} console.log(depth);";
      for (const stackSize of [50, 20_000]) {
        expect(await outputOf(source, { mode, limits: { stackSize } })).to.deep.equal([
          `${stackSize}`,
        ]);
      }
    });
  }

  itOnEachBackend(
    "the instruction limit stops every run at the same place, past any catch",
    async (mode) => {
      const source = `${forever}
      let turns = 0;
      try { for (const _ of forever) if (++turns % 50 === 0) console.log(turns); } finally { console.log("finally"); }`;
      const run = () => runProgram(source, { mode, limits: { maxInstructions: 20_000 } });
      const [first, second] = await Promise.all([run(), run()]);
      expect(first.error).to.include({ type: "InstructionLimitError" });
      expect(first.output).to.have.length.above(5).and.not.include("finally");
      expect(second.output).to.deep.equal(first.output);
    },
  );

  itOnEachBackend(
    "garbage does not count as memory, and one large request can be caught",
    async (mode) => {
      const source = `
      for (const _ of Array.from({ length: 200 })) [new Uint8Array(1e6).fill(1), new Array(5e4).fill(0.5)];
      for (const make of [() => new Float64Array(1e7), () => new ArrayBuffer(1e8), () => "ab".repeat(5e7), () => "".padEnd(1e8)]) {
        try { make(); } catch (error) { console.log(error instanceof RangeError); }
      }
      const bytes = new (class extends Uint8Array {})(4);
      console.log(bytes instanceof Uint8Array, new Uint8Array(1).constructor === Uint8Array, Uint8Array.of(1).length);
    `;
      const output = await outputOf(source, { mode, limits: { maxMemory: 32 * megabyte } });
      expect(output).to.deep.equal([...Array(4).fill("true"), "true true 1"]);
    },
  );

  for (const mode of ["interpreted", "bytecode"]) {
    it(`steady growth can be caught, and the program can go on (${mode})`, async () => {
      const source = `${forever}
        const kept = [];
        const grow = () => { for (const _ of forever) kept.push(new Array(100).fill(0)); };
        try { grow(); } catch (error) { console.log(error.name); }
        const bytes = kept.length * 800;
        kept.length = 0;
        console.log(bytes > 24e6 && bytes < 48e6, Array.from({ length: 1e5 }, (_, index) => [index]).length);`;
      const output = await outputOf(source, { mode, limits: { maxMemory: 32 * megabyte } });
      expect(output).to.deep.equal(["RangeError", "true 100000"]);
    });
  }

  it("hold while a data file is parsed", () =>
    inTemporaryFolder({ "rows.yaml": "- { a: [1, 2] }\n".repeat(1e6) }, async (folder) => {
      const sandbox = new Sandbox({ allowRead: [folder], jobs: 1 });
      const fileName = join(folder, "main.js");
      const source = 'console.log("started"); await import("./rows.yaml");';
      try {
        const late = await sandbox.run(source, { fileName, timeout: 1500, maxMemory: 0 });
        expect([late.error.type, late.output]).to.eql(["TimeoutError", ["started"]]);
        const large = await sandbox.run(source, { fileName, timeout: 0, maxMemory: "8MB" });
        expect([large.error.type, large.output]).to.eql(["RangeError", ["started"]]);
      } finally {
        await sandbox.close();
      }
    }));

  it("refuses a source that is too long", async () => {
    const text = " ".repeat(maxSourceLength + 1);
    const { error } = await runProgram({ "main.js": 'import "./long.js";', "long.js": text });
    expect(error.message).to.equal(
      `'long.js' is longer than the limit of ${maxSourceLength} characters`,
    );
  });

  it("refuses too many modules", async () => {
    const modules = {
      resolve: ({ specifier }) => ({ kind: "module", id: specifier }),
      load: (id) => ({ kind: "values", fileName: id, exportNames: [], values: "[]" }),
    };
    const job = jobFor(
      Array.from({ length: maxModules + 1 }, (_, index) => `import "${index}";`).join("\n"),
    );
    const sources = { [job.entryId]: job.modules.load(job.entryId) };
    const { error } = await runner.run({ ...job, modules, sources });
    expect(error.message).to.include(`more than the limit of ${maxModules} modules`);
  });

  itOnEachBackend("refuses nesting that is too deep, with a place", async (mode) => {
    const { error } = await runProgram(`${"[".repeat(100_000)}${"]".repeat(100_000)};`, { mode });
    expect(error).to.include({
      type: "SyntaxError",
      message: "The code is nested too deeply",
      line: 1,
    });
  });

  it("ends a run whose captured output passes the limit, and keeps what came before", async () => {
    const source = `${forever} const line = "x".repeat(1e6); for (const _ of forever) console.log(line);`;
    const { error, output } = await runProgram(source, { capturesOutput: true });
    expect(error.type).to.equal("RangeError");
    expect(output).to.have.length(16);
  });
});

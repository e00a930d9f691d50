import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect } from "chai";
import fc from "fast-check";
import { pack } from "../../dist/toolchain/bytecode/pack.js";
import { compiledModulesOf } from "../../dist/toolchain/bytecode/unpack.js";
import { disassemble } from "../../dist/vm/disassemble.js";
import { ArchiveError } from "../../dist/vm/file/archive.js";
import {
  headerLength,
  readArchive,
  seal,
  writeArchive,
} from "../../dist/toolchain/bytecode/container.js";
import { goccia, inTemporaryFolder, jobFor, root, runner } from "../support/index.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 1500);
const fixtures = join(root, "spec/fixtures/bytecode");

const expectLedger = ({ status, stdout, stderr }) => {
  expect(stdout).to.equal("7.5 € [ 1, 2.5, 4 ]\nlarge\n");
  expect(stderr).to.include("RangeError: negative amount\n  --> lib/ledger.ts:9:27");
  expect(stderr).to.include('throw new RangeError("negative amount")');
  expect(status).to.equal(1);
};

const archiveOf = (program) => {
  const { modules, entryId } = jobFor(program, { compat: "all" });
  return pack(modules, entryId);
};

describe("a .gbc file", () => {
  it("runs without its sources, and does not depend on where it was built", () =>
    inTemporaryFolder({}, async (cwd) => {
      for (const name of ["one", "two"]) {
        const folder = join(cwd, name);
        cpSync(join(fixtures, "program"), folder, { recursive: true });
        await goccia(["build", "main.ts", "-o", `../${name}.gbc`], { cwd: folder });
        rmSync(folder, { recursive: true });
      }
      expect(readFileSync(join(cwd, "one.gbc"))).to.deep.equal(readFileSync(join(cwd, "two.gbc")));
      expectLedger(await goccia(["run", "one.gbc"], { cwd }));
      expectLedger(await goccia(["run", "one.gbc", "--mode=interpreted"], { cwd }));
    }));

  it("of format 1 still runs and can be disassembled", async () => {
    expectLedger(await goccia(["run", "format-1.gbc"], { cwd: fixtures }));
    const { stdout } = await goccia(["disassemble", "format-1.gbc"], { cwd: fixtures });
    expect(stdout).to.include("add (lib/ledger.ts:8:3): method");
  });

  it("runs its bytecode on the machine that it is for, and its sources on any other", () =>
    inTemporaryFolder({}, async (cwd) => {
      const archive = archiveOf('console.log("source");');
      const { constants } = archive.compiled[0].bytecode;
      constants[constants.indexOf("source")] = "bytecode";
      writeFileSync(join(cwd, "same.gbc"), writeArchive(archive));
      writeFileSync(
        join(cwd, "other.gbc"),
        writeArchive({ ...archive, machine: "other", compiled: 7 }),
      );
      writeFileSync(join(cwd, "short.gbc"), writeArchive(archive).subarray(0, 100));
      const files = ["same.gbc", "other.gbc", "short.gbc"];
      const { stdout, stderr, status } = await goccia(["run", "--jobs=1", ...files], { cwd });
      expect(stdout).to.equal("bytecode\nsource\n");
      expect(stderr).to.match(
        /Cannot read 'short.gbc': it is truncated: it has 100 of its \d+ bytes/,
      );
      expect(status).to.equal(1);
    }));

  it("holds bytecode that its reader accepts, whatever the program", () => {
    const folder = join(root, "benchmarks/workloads");
    for (const name of readdirSync(folder).filter((file) => file.endsWith(".js"))) {
      const archive = archiveOf(readFileSync(join(folder, name), "utf8"));
      expect(readArchive(writeArchive(archive), archive.machine).compiled, name).to.have.length(1);
    }
  });
});

describe("the reader of .gbc files", () => {
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  let archive;
  let file;

  before(() => {
    archive = archiveOf({
      "main.js": `import * as all from "./lib.js"; import { twice } from "./lib.js";
        class Box { #value = { a: 1 }; *values(...extra) { try { yield* [this.#value, ...extra]; } finally { twice(1); } } }
        for (const item of new Box().values(2)) switch (item) { case 1: case 2: case 3: case 4: case 5: all.twice(item); }`,
      "lib.js": "export function twice(n) { let count = n; return () => (count += n); }",
    });
    file = writeArchive(archive);
  });

  const causeOf = (bytes) => {
    try {
      readArchive(bytes, archive.machine);
    } catch (error) {
      if (error instanceof ArchiveError) return error.message;
      throw error;
    }
    return null;
  };

  it("names what is wrong", () => {
    const altered = Buffer.from(file);
    altered[headerLength + 20] ^= 1;
    const asText = Buffer.from(file.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
    expect(causeOf(file)).to.equal(null);
    expect(causeOf(Buffer.alloc(0))).to.equal("it is empty");
    expect(causeOf(Buffer.from("console.log(1);"))).to.equal("it is not a Goccia bytecode file");
    expect(causeOf(file.subarray(0, 5))).to.include("truncated");
    expect(causeOf(file.subarray(0, -1))).to.include("truncated");
    expect(causeOf(altered)).to.include("checksum does not match");
    expect(causeOf(Buffer.concat([file, Buffer.of(0)]))).to.include("checksum does not match");
    expect(causeOf(asText)).to.include("copied as text");
    expect(causeOf(seal(file.subarray(headerLength), 2))).to.include("the newer format 2, and");
    expect(causeOf(seal(Buffer.from("not deflated")))).to.include("cannot be unpacked");
    expect(causeOf(seal(deflateSync("null")))).to.include("not valid");
  });

  it("refuses every change of bytes", () => {
    const edit = fc.tuple(fc.nat(file.length - 1), fc.nat(8), fc.uint8Array({ maxLength: 8 }));
    const property = fc.property(edit, ([at, removed, inserted]) => {
      const changed = Buffer.concat([file.subarray(0, at), inserted, file.subarray(at + removed)]);
      expect(causeOf(changed) === null).to.equal(changed.equals(file));
    });
    fc.assert(property, { seed, numRuns });
  });

  const placesIn = (value, path = []) =>
    Object.entries(value).flatMap(([key, inner]) => [
      [...path, key],
      ...(typeof inner === "object" && inner !== null ? placesIn(inner, [...path, key]) : []),
    ]);

  it("refuses changed contents under a good checksum, or runs them to an answer", async () => {
    const places = placesIn(archive);
    const value = fc.oneof(
      fc.integer({ min: -2, max: 160 }),
      fc.constantFrom(undefined, 2 ** 31, 0.5),
      fc.jsonValue({ maxDepth: 1 }),
    );
    const accepted = [];
    for (const [path, replacement] of fc.sample(fc.tuple(fc.constantFrom(...places), value), {
      seed,
      numRuns,
    })) {
      const changed = structuredClone(archive);
      path.slice(0, -1).reduce((inner, key) => inner[key], changed)[path.at(-1)] = replacement;
      const bytes = writeArchive(changed);
      if (causeOf(bytes) === null) accepted.push(readArchive(bytes, archive.machine));
    }
    expect(accepted.length).to.be.within(numRuns / 25, numRuns / 2);

    for (const survivor of accepted.filter(({ compiled }) => compiled.length > 0)) {
      for (const { bytecode } of survivor.compiled)
        disassemble({ ...bytecode, text: "" }, "main.js");
      const job = jobFor("", { limits: { maxInstructions: 5000, timeout: 5000 } });
      const { error } = await runner.run({ ...job, compiled: compiledModulesOf(survivor) });
      expect(error?.message ?? "").to.not.include("Internal error");
    }
  });
});

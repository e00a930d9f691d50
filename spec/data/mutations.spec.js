// A seeded mutation fuzzer for the readers. For a longer run: FUZZ_RUNS=100000 FUZZ_SEED=7.

import { expect } from "chai";
import fc from "fast-check";
import { parseTable, parseTableChunk } from "../../dist/runtime/shim/formats/tables/read.js";
import { stringifyTable } from "../../dist/runtime/shim/formats/tables/write.js";
import { exportsOf, samples } from "./samples.js";

const settings = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 250),
};

const fragments = [
  ...`"',;:[]{}\\#&*!|>-=.0 \t\r\n\0\u2028\ufeff`,
  '"""',
  "//",
  "/*",
  "---\n",
  "<<: ",
  "*a",
  "? ",
  "sep=",
  "07:32",
  "2024-02-30",
];

/** Each edit removes some bytes, and puts in a fragment, any byte, or a copy of other bytes. */
const edit = fc.record({
  at: fc.nat(200),
  removed: fc.nat(3),
  added: fc.oneof(
    { arbitrary: fc.constantFrom("", ...fragments), weight: 6 },
    { arbitrary: fc.nat(255), weight: 1 },
    { arbitrary: fc.tuple(fc.nat(60), fc.nat(60)), weight: 2 },
  ),
});

const mutated = (text) =>
  fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((bytes, { at, removed, added }) => {
      const start = at % (bytes.length + 1);
      const inserted = Array.isArray(added)
        ? bytes.subarray(...added)
        : Buffer.from(typeof added === "number" ? [added] : added);
      return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
    }, Buffer.from(text)),
  );

const outcomeOf = (read) => {
  try {
    return { value: read() };
  } catch (error) {
    return { error };
  }
};

describe("a mutated data file", () => {
  for (const [format, [text]] of Object.entries(samples)) {
    it(`of ${format} is read, or refused with its name and a line that it has`, () => {
      const property = fc.property(mutated(text), (bytes) => {
        const { error } = outcomeOf(() => exportsOf(`t.${format}`, bytes));
        if (error === undefined || error.name === "FileError") return;
        expect(error.message).to.match(/^Cannot read 't\.\w+': line \d+: \S/);
        const line = Number(/line (\d+)/.exec(error.message)[1]);
        expect(line).to.be.within(1, bytes.toString("latin1").split(/[\r\n]/).length);
      });
      fc.assert(property, settings);
    });
  }

  it("of json is refused exactly when JSON.parse refuses it", () => {
    const property = fc.property(mutated(samples.json[0]), (bytes) => {
      const { error } = outcomeOf(() => exportsOf("t.json", bytes));
      fc.pre(error?.name !== "FileError");
      const reference = outcomeOf(() => JSON.parse(String(bytes).replace(/^\ufeff+/, "")));
      expect(error === undefined).to.equal(reference.error === undefined);
    });
    fc.assert(property, settings);
  });
});

describe("a written table", () => {
  const cell = fc.string({ unit: fc.constantFrom(..."a\"',;\\tn\t\r\n "), maxLength: 4 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 3 }), {
    minLength: 1,
    maxLength: 4,
  });
  const dialects = [
    { name: "CSV", delimiter: ",", hasQuotes: true },
    { name: "TSV", delimiter: "\t", hasQuotes: false },
  ];

  for (const dialect of dialects) {
    it(`reads back from ${dialect.name}, whole or cut into chunks anywhere`, () => {
      const options = { dialect, headers: false };
      const property = fc.property(table, fc.nat(40), (rows, cut) => {
        const text = `${stringifyTable(rows, options, null)}\r\n`;
        expect(parseTable(text, options, null)).to.deep.equal(rows);
        const first = parseTableChunk(text, options, 0, cut);
        const rest = parseTableChunk(text, options, first.read, text.length);
        expect([...first.values, ...rest.values]).to.deep.equal(rows);
      });
      fc.assert(property, settings);
    });
  }
});

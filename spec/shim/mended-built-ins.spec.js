import { expect } from "chai";
import { itOnEachBackend, outputOf, runProgram } from "../support/index.js";

const attempt = `const attempt = (action) => {
  try { console.log(String(action())); } catch (error) { console.log(error.name); }
};`;

describe("Atomics.waitAsync", () => {
  itOnEachBackend("is woken in order, at its own place, or times out", async (mode) => {
    const program = `
      const buffer = new SharedArrayBuffer(16);
      const [words, tail] = [new Int32Array(buffer), new BigInt64Array(buffer, 8)];
      const waits = [
        Atomics.waitAsync(words, 2, 0),
        Atomics.waitAsync(tail, 0, 0n, 1e9),
        Atomics.waitAsync(words, 2, 0, 5),
        Atomics.waitAsync(words, 0, 0, 1),
        Atomics.waitAsync(words, 0, 1),
        Atomics.waitAsync(words, 0, 0, 0),
      ];
      console.log(Atomics.notify(words, 1), Atomics.notify(words, 2, 0), Atomics.notify(words, 2, 2));
      for (const wait of waits) console.log(wait.async, await wait.value);
      console.log(Atomics.notify(words, 2));`;
    expect(await outputOf(program, { mode })).to.eql([
      "0 0 2",
      "true ok",
      "true ok",
      "true timed-out",
      "true timed-out",
      "false not-equal",
      "false timed-out",
      "0",
    ]);
  });

  itOnEachBackend("checks its arguments", async (mode) => {
    const program = `${attempt}
      attempt(() => Atomics.waitAsync(new Int32Array(1), 0, 0));
      attempt(() => Atomics.waitAsync(new Int32Array(new SharedArrayBuffer(4)), 1, 0));
      attempt(() => Atomics.notify(new Int32Array(1), 0));`;
    expect(await outputOf(program, { mode })).to.eql(["TypeError", "RangeError", "0"]);
  });

  it("is reported if nothing can end it", async () => {
    const { error } = await runProgram(
      "await Atomics.waitAsync(new Int32Array(new SharedArrayBuffer(4)), 0, 0).value;",
    );
    expect(error.message).to.match(/never/);
  });
});

describe("Temporal", () => {
  itOnEachBackend("keeps a date's calendar in its month-day and year-month", async (mode) => {
    const program = `
      const { PlainDate, PlainMonthDay, PlainYearMonth } = Temporal;
      const date = PlainDate.from("2024-03-15[u-ca=hebrew]");
      const [day, month] = [date.toPlainMonthDay(), date.toPlainYearMonth()];
      for (const item of [date, date.toPlainDateTime(), date.toZonedDateTime("UTC")]) {
        console.log(String(PlainMonthDay.from(item)), String(PlainYearMonth.from(item)));
        console.log(day.equals(item), month.equals(item), PlainYearMonth.compare(month, item), String(month.until(item)), String(month.since(item)));
      }`;
    const lines = ["1972-02-20[u-ca=hebrew] 2024-03-11[u-ca=hebrew]", "true true 0 PT0S PT0S"];
    expect(await outputOf(program, { mode })).to.eql([...lines, ...lines, ...lines]);
  });
});

describe("JSON5.stringify", () => {
  itOnEachBackend("refuses a BigInt that it would have to write", async (mode) => {
    const program = `${attempt}
      const cycle = { a: [] };
      cycle.a.push(cycle);
      attempt(() => JSON5.stringify({ a: 1n }));
      attempt(() => JSON5.stringify([Object(1n)]));
      attempt(() => JSON5.stringify({ a: { a: 1n } }, ["a"]));
      attempt(() => JSON5.stringify({ a: 1 }, { replacer: () => 1n }));
      attempt(() => JSON5.stringify(cycle, ["a"]));
      attempt(() => JSON5.stringify({ a: 1n, 1: "x", b: [{ b: 2, c: 3 }] }, ["b", 1, "b"]));
      attempt(() => JSON5.stringify({ a: 1n }, { quote: '"', replacer: (_, v) => (typeof v === "bigint" ? "1n" : v) }));`;
    expect(await outputOf(program, { mode })).to.eql([
      ...Array(5).fill("TypeError"),
      "{b:[{b:2}],'1':'x'}",
      '{a:"1n"}',
    ]);
  });
});

import { readFileSync } from "node:fs";
import { expect } from "chai";
import { modes } from "../support/index.js";
import { statusesIn, testReportOf } from "./support.js";

const files = {
  "portable.js": readFileSync(new URL("../fixtures/testing/portable.test.js", import.meta.url)),

  "only.js": `
    test("outside", () => {});
    describe.only("focused", () => { test("inside", () => {}); test.skip("skip", () => {}); });
    describe("partly", () => { it.only("this", () => {}); it("not this", () => {}); });`,

  "suites.js": `
    describe("broken", () => { test("declared", () => {}); throw new Error("in describe"); });
    describe("setup", () => {
      beforeAll(() => { throw new Error("in beforeAll"); });
      afterAll(() => console.log("cleaned up"));
      test("blocked", () => {});
    });
    describe("late", async () => { await null; test("declared after await", () => {}); });
    test("nested", () => { test("inner", () => {}); });`,

  "promises.js": `
    test("never", () => new Promise(() => {}));
    test("forgotten await", () => { expect(Promise.resolve(1)).resolves.toBe(2); });
    test("loose rejection", () => { Promise.reject(new Error("loose")); });`,

  "values.js": `
    const day = (text) => Temporal.PlainDate.from(text);
    test("same day", () => expect([day("2024-02-29")]).toEqual([day("2024-02-29")]));
    test("other day", () => expect([day("2024-02-29")]).toEqual([day("2024-03-01")]));
    test("each item of a set pairs once", () => {
      expect(new Set([{ a: 1 }, { a: 2 }])).not.toEqual(new Set([{ a: 1 }, { a: 1 }]));
    });
    test("lastIndex", () => {
      const pattern = Object.assign(/a/g, { lastIndex: 5 });
      expect("a").toMatch(pattern);
      expect(pattern.lastIndex).toBe(5);
    });
    test("a primitive has no property", () => expect("text").not.toHaveProperty("length"));
    test("new on a mock", () => {
      class Box { constructor(size) { this.size = size; } }
      const Mock = mock(Box);
      const box = new Mock(2);
      expect(box).toStrictEqual(new Box(2));
      expect(Mock.mock.instances[0]).toBe(box);
    });
    test("restoring an inherited method", () => {
      const list = [];
      spyOn(list, "push").mockRestore();
      expect(Object.hasOwn(list, "push")).toBe(false);
    });`,

  "patched.js": `
    beforeAll(() => {
      const broken = () => { throw new Error("a patched built-in was called"); };
      const owners = [Array.prototype, String.prototype, RegExp.prototype, Map.prototype,
        Set.prototype, WeakMap.prototype, Promise.prototype, Function.prototype, Object, Array, JSON, Reflect];
      const methods = owners.flatMap((owner) => Reflect.ownKeys(owner)
        .filter((key) => key !== "constructor")
        .map((key) => [owner, key, Object.getOwnPropertyDescriptor(owner, key)])
        .filter(([, , { value, writable }]) => writable && typeof value === "function")
        .map(([owner, key]) => ({ owner, key })));
      methods.forEach(({ owner, key }) => { owner[key] = broken; });
      Object.prototype.toJSON = broken;
    });
    test("equal", async () => expect({ list: [1, { a: await 2 }] }).toEqual({ list: [1, { a: 2 }] }));
    test("unequal", () => expect({ list: [1] }).toEqual({ list: [2] }));
    test("resolves", async () => { await expect((async () => 1)()).resolves.toBe(1); });
    test("mock", () => { const spy = mock(); spy(1); expect(spy).toHaveBeenCalledWith(1); });`,
};

for (const mode of modes) {
  describe(`the test API (${mode})`, () => {
    let report;
    const errorOf = (fileName, name) =>
      report.files
        .find((file) => file.fileName === fileName)
        .tests.find((test) => test.name === name).errors[0];
    before(async () => (report = await testReportOf(files, [`--mode=${mode}`, "--jobs=1"])));

    it("passes, fails and skips what Vitest does", () => {
      const { tests } = report.files.find(({ fileName }) => fileName === "portable.js");
      const statusByWord = { passes: "passed", fails: "failed", skipped: "skipped" };
      expect(tests.length).to.be.above(250);
      for (const { name, status } of tests) {
        expect(status, name).to.equal(statusByWord[/> (\w+):/.exec(name)[1]]);
      }
    });

    it("runs only what has the focus", () => {
      expect(statusesIn(report, "only.js")).to.eql({
        outside: "skipped",
        "focused > inside": "passed",
        "focused > skip": "skipped",
        "partly > this": "passed",
        "partly > not this": "skipped",
      });
    });

    it("confines a broken suite or hook to its own tests", () => {
      expect(statusesIn(report, "suites.js")).to.eql({
        broken: "failed",
        "broken > declared": "skipped",
        "setup > beforeAll": "failed",
        "setup > blocked": "skipped",
        "late > declared after await": "passed",
        nested: "failed",
      });
      expect(report.output).to.eql([
        "Warning: Unhandled promise rejection: Error: loose",
        "cleaned up",
      ]);
    });

    it("fails a test that cannot end or forgets to await, and warns of a loose rejection", () => {
      expect(errorOf("promises.js", "never")).to.include({
        message: "It waits for a promise that can never settle",
        line: 2,
      });
      expect(errorOf("promises.js", "forgotten await")).to.include({
        message: "expected 1 to be 2",
        line: 3,
      });
      expect(statusesIn(report, "promises.js")["loose rejection"]).to.equal("passed");
    });

    it("compares what Vitest's host lacks, and keeps the original engine's rules", () => {
      const { "other day": otherDay, ...rest } = statusesIn(report, "values.js");
      expect(otherDay).to.equal("failed");
      expect(Object.values(rest)).to.eql(Array(6).fill("passed"));
    });

    it("judges alike after a test has replaced the built-ins", () => {
      expect(statusesIn(report, "patched.js")).to.eql({
        equal: "passed",
        unequal: "failed",
        resolves: "passed",
        mock: "passed",
      });
      expect(errorOf("patched.js", "unequal").message).to.equal(
        "expected { list: [ 1 ] } to equal { list: [ 2 ] }",
      );
    });
  });
}

// The fixtures are written for Vitest, and each must end under it as it does here.

import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { modes } from "../../dist/sandbox/job.js";
import { goccia, inTemporaryFolder, node, root } from "../support/cli.js";

const notInCi = { CI: "" };
const snapshotFile = "__snapshots__/snapshots.test.js.snap";

const withFixtures = (use) =>
  inTemporaryFolder({}, (cwd) => {
    cpSync(join(root, "spec/fixtures/vitest"), cwd, { recursive: true });
    symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"), "junction");
    return use(cwd, (name) => readFileSync(join(cwd, name), "utf8"));
  });

const test = async (cwd, words, env = notInCi) => {
  const { stdout } = await goccia(["test", ...words, "--output=compact-json"], { cwd, env });
  const report = JSON.parse(stdout);
  return {
    ...report,
    errors: report.files.flatMap(({ tests }) => tests.flatMap(({ errors }) => errors)),
  };
};

describe("suites that were written for Vitest", () => {
  let real;
  before(() =>
    withFixtures(async (cwd, read) => {
      const program = join(root, "node_modules/vitest/vitest.mjs");
      const { stdout } = await node([program, "run", "--update", "--reporter=json"], { cwd });
      real = {
        ...JSON.parse(stdout),
        snapshots: read(snapshotFile),
        inline: read("snapshots.test.js"),
      };
    }),
  );

  for (const mode of modes) {
    it(`end as under Vitest, and leave the same snapshots, in ${mode} mode`, () =>
      withFixtures(async (cwd, read) => {
        const { passed, skipped, errors } = await test(cwd, [
          ".",
          "--preset=vitest",
          `--mode=${mode}`,
        ]);
        expect(errors).to.deep.equal([]);
        expect([real.numFailedTests, passed, skipped]).to.deep.equal([
          0,
          real.numPassedTests,
          real.numPendingTests,
        ]);
        expect(read(snapshotFile)).to.equal(real.snapshots);
        expect(read("snapshots.test.js")).to.equal(real.inline);
      }));
  }

  it("fail in CI for a missing snapshot, and rewrite one only with --update", () =>
    withFixtures(async (cwd, read) => {
      const words = ["snapshots.test.js"];
      expect(await test(cwd, words, { CI: "true" })).to.include({ passed: 0, failed: 3 });
      await test(cwd, words);
      writeFileSync(
        join(cwd, snapshotFile),
        `${real.snapshots.replace("1n", "2n")}\nexports[\`gone 1\`] = \`1\`;\n`,
      );
      const { errors } = await test(cwd, words, { CI: "true" });
      expect(errors).to.have.lengthOf(1);
      expect(errors[0].expected).to.include("2n");
      await test(cwd, [...words, "--update"]);
      expect(read(snapshotFile)).to.equal(real.snapshots);
    }));

  it("never run a snapshot file, and leave a damaged one as it is", () =>
    inTemporaryFolder(
      {
        "a.test.js": 'test("a", () => expect(1).toMatchSnapshot());',
        "__snapshots__/a.test.js.snap": "<<<<<<< ours",
      },
      async (cwd) => {
        const { errors } = await test(cwd, ["a.test.js", "--update"]);
        expect(errors[0].message).to.include("no snapshot");
        expect(readFileSync(join(cwd, "__snapshots__/a.test.js.snap"), "utf8")).to.equal(
          "<<<<<<< ours",
        );
      },
    ));

  it("report a failure on its line, also below a hoisted mock", () =>
    inTemporaryFolder(
      {
        "a.test.js":
          'import { expect, test, vi } from "vitest";\nvi.mock("absent", () => ({}));\ntest("a", () => {\n  expect({ a: 1 }).toEqual({ a: 2 });\n});',
      },
      async (cwd) => {
        const [error] = (await test(cwd, ["a.test.js"])).errors;
        expect(error).to.include({ line: 4, expected: "{\n  a: 2\n}" });
      },
    ));
});

describe("the global test API", () => {
  const text = `
    test("spies", () => {
      const shop = { get open() { return false; }, send: Object.assign((a, b) => {}, { retries: 3 }) };
      {
        using getter = spyOn(shop, "open", "get").mockReturnValue(true);
        using send = spyOn(shop, "send");
        shop.send(1);
        expect([shop.open, shop.send.retries, shop.send.length]).toEqual([true, 3, 2]);
        expect(send).toBeCalledWith(expect.any(Number));
      }
      expect(shop.open).toBe(false);
    });
    test("a fulfilled promise did not throw", () => expect(Promise.resolve(1)).resolves.not.toThrow());
    test("sets", () => {
      expect(new Set([1, 2])).toEqual(new Set([expect.any(Number), 1]));
      expect(new Set([1, "a"])).not.toEqual(new Set([expect.any(Number), 1]));
      const numbers = Array.from({ length: 20_000 }, (_, index) => index);
      expect(new Set(numbers)).toEqual(new Set(numbers.toReversed()));
    });
    test("Vitest's further members", () => {
      expect(vi.fn()).not.toHaveBeenCalled();
      expect("a").toEqual(expect.not.stringContaining("b"));
      expect(1).not.toBeOneOf([2, 3]);
      vi.setSystemTime(5);
      expect(Date.now()).toBe(5);
    });
    test.fails("a listener's error is its test's", () => {
      const target = new EventTarget();
      target.addEventListener("a", () => { throw new Error("heard"); });
      target.dispatchEvent(new Event("a"));
    });`;

  for (const mode of modes) {
    it(`has Vitest's members, in ${mode} mode`, () =>
      inTemporaryFolder({ "a.js": text }, async (cwd) => {
        expect(await test(cwd, ["a.js", "--web-apis", `--mode=${mode}`])).to.deep.include({
          passed: 5,
          errors: [],
        });
      }));
  }
});

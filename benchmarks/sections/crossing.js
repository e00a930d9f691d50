// What it costs to hand a large value to a script, and to get it back.

import { deepStrictEqual } from "node:assert";
import { Sandbox } from "goccia";

const size = 4 * 2 ** 20;

const text = "abcdefgh".repeat(size / 8);
const bytes = new Uint8Array(size).map((_, index) => index * 7);
const rows = Array.from({ length: 50_000 }, (_, id) => ({
  id,
  name: `Item ${id}`,
  price: id * 1.25,
  inStock: id % 2 === 0,
  tags: ["new", "sale"],
}));

export const measureCrossing = async ({ rounds }) => {
  const sandbox = new Sandbox({ timeout: 60_000 });
  const inAndOut = async (value) => (await sandbox.run("value;", { globals: { value } })).result;
  const contenders = {
    text: [inAndOut, text],
    bytes: [inAndOut, bytes],
    rows: [inAndOut, rows],
    clone: [structuredClone, rows],
  };
  const best = {};
  for (let round = 0; round <= rounds; round++) {
    for (const [name, [copy, value]] of Object.entries(contenders)) {
      const start = performance.now();
      const result = await copy(value);
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
      if (round === 0) deepStrictEqual(result, value);
    }
  }
  await sandbox.close();
  return {
    rows: [
      {
        what: "4 MB of bytes in and out: time over 4 MB of text's",
        value: best.bytes / best.text,
        atMost: 2,
      },
      {
        what: "50,000 rows in and out: time over one `structuredClone`'s",
        value: best.rows / best.clone,
        atMost: 4,
      },
    ],
  };
};

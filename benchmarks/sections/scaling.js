// Whether ten times the input costs about ten times as much.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sourceOfSize } from "../inputs.js";
import { canMeasureMemory, goccia, limits, peakMemory, race } from "../measure.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** For each kind of input: its files at a scale, and the command that reads them. */
const kinds = {
  source: {
    files: (scale) => ({ "main.js": sourceOfSize(300_000 * scale) }),
    command: (folder) => goccia("run", join(folder, "main.js"), ...limits),
  },
  modules: {
    files: (scale) => ({
      ...Object.fromEntries(
        times(200 * scale, (index) => [`${index}.js`, `export const value${index} = ${index};\n`]),
      ),
      "main.js": times(200 * scale, (index) => `export * from "./${index}.js";\n`).join(""),
    }),
    command: (folder) => goccia("run", join(folder, "main.js"), ...limits),
  },
  "data rows": {
    files: (scale) => ({
      "rows.csv": `id,name\n${times(10_000 * scale, (index) => `${index},row ${index}\n`).join("")}`,
      "main.js": `import * as rows from "./rows.csv";\nconsole.log(Object.values(rows).length);\n`,
    }),
    command: (folder) => goccia("run", join(folder, "main.js"), ...limits),
  },
  "test files": {
    files: (scale) =>
      Object.fromEntries(
        times(30 * scale, (index) => [
          `${index}.test.js`,
          `test("adds", () => expect(${index} + 1).toBe(${index + 1}));\n`,
        ]),
      ),
    command: (folder) => goccia("test", folder, ...limits),
  },
};

const prepare = ({ files, command }, folder, scale) => {
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files(scale))) writeFileSync(join(folder, name), text);
  return command(folder);
};

export const measureScaling = async ({ folder, rounds, progress }) => {
  const rows = [];
  for (const [name, kind] of Object.entries(kinds)) {
    progress(name);
    const [small, large] = [1, 10].map((scale) =>
      prepare(kind, join(folder, `${name} ${scale}`), scale),
    );
    const time = race({ small, large }, rounds);
    rows.push({ what: `10 times the ${name}: time`, value: time.large / time.small, atMost: 12 });
    if (!canMeasureMemory) continue;
    const value = (await peakMemory(large)) / (await peakMemory(small));
    rows.push({ what: `10 times the ${name}: memory`, value, atMost: 12 });
  }
  return { rows };
};

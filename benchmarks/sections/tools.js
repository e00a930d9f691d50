// Checking types and running tests, beside the tools that people use for those jobs.

import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { goccia, pathOf, race } from "../measure.js";

const testFiles = 10;

export const measureTools = ({ folder, rounds }) => {
  const project = join(folder, "tools");
  mkdirSync(project);
  symlinkSync(pathOf("../node_modules"), join(project, "node_modules"), "junction");
  for (let index = 0; index < testFiles; index++)
    copyFileSync(pathOf("../spec/fixtures/vitest/api.test.js"), join(project, `${index}.test.js`));
  const vitest = [pathOf("../node_modules/vitest/vitest.mjs"), "run", `--root=${project}`];
  const tests = race({ goccia: goccia("test", project, "--preset=vitest"), vitest }, rounds);

  const config = join(project, "tsconfig.json");
  const include = [pathOf("../compiler")];
  writeFileSync(
    config,
    JSON.stringify({
      extends: pathOf("../tsconfig.json"),
      compilerOptions: { noEmit: true },
      include,
    }),
  );
  const tsc = [pathOf("../node_modules/typescript/bin/tsc"), "-p", config];
  const types = race({ goccia: goccia("check", ...include), tsc }, rounds);
  return {
    rows: [
      {
        what: "`goccia test` on ten files: time over Vitest's",
        value: tests.goccia / tests.vitest,
        atMost: 1,
      },
      {
        what: "`goccia check` on the compiler: time over `tsc`'s",
        value: types.goccia / types.tsc,
        atMost: 1.3,
      },
    ],
  };
};

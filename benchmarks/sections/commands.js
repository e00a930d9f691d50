// How long the commands take, beside the tools that people use for the same job.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { sourceOfSize } from "../inputs.js";
import { goccia, limits, peer, race } from "../measure.js";

export const measureCommands = ({ folder, rounds }) => {
  const line = join(folder, "line.mjs");
  writeFileSync(line, "console.log(6 * 7);\n");
  const start = race({ goccia: goccia("run", line, ...limits), node: [line] }, rounds * 5, "42\n");

  const large = join(folder, "large.js");
  const output = join(folder, "large.out.mjs");
  writeFileSync(large, sourceOfSize(1_000_000));
  const lint = race({ goccia: goccia("lint", large), acorn: peer("acorn", large) }, rounds * 2);
  const build = race(
    {
      goccia: goccia("build", large, "-o", output),
      babel: peer("babel", large, output),
      esbuild: peer("esbuild", large, output),
    },
    rounds,
  );
  const rows = [
    {
      what: "`goccia run` of one line: time over Node's start",
      value: start.goccia / start.node,
      atMost: 2.2,
    },
    {
      what: "`goccia lint` on 1 MB: time over acorn's parse",
      value: lint.goccia / lint.acorn,
      atMost: 0.9,
    },
    {
      what: "`goccia build` on 1 MB: time over Babel's",
      value: build.goccia / build.babel,
      atMost: 0.8,
    },
    { what: "esbuild on the same: time over Babel's", value: build.esbuild / build.babel },
  ];
  return { rows };
};

// Minified bundles of programs that use a popular package, beside esbuild's and Rollup's.

import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { execute, goccia, pathOf, peer, race } from "../measure.js";

/** What a bundle may have beyond 1.25 times esbuild's bytes. */
const allowance = 1500;

const measure = (entry, folder, rounds) => {
  const name = basename(entry, ".js");
  const output = (tool) => join(folder, `${name}.${tool}.mjs`);
  const times = race(
    {
      goccia: goccia("build", entry, "--platform=node", "--minify", "-o", output("goccia")),
      esbuild: peer("bundler", "esbuild", entry, output("esbuild")),
      rollup: peer("bundler", "rollup", entry, output("rollup")),
    },
    rounds,
  );
  // The folder has no packages, so the bundle runs alone.
  race({ goccia: [output("goccia")] }, 1, execute([entry]).stdout);
  const sizes = Object.fromEntries(
    Object.keys(times).map((tool) => [tool, statSync(output(tool)).size]),
  );
  return { name, times, sizes };
};

export const measureBundles = ({ folder, rounds, filter, progress }) => {
  const bundles = readdirSync(pathOf("bundles"))
    .filter((name) => filter.test(name))
    .map((name) => {
      progress(name);
      return measure(pathOf(`bundles/${name}`), folder, rounds);
    });
  const worst = (ratio) => Math.max(...bundles.map(ratio));
  const rows = [
    {
      what: "Minified bundle, less 1,500 bytes: size over esbuild's, at worst",
      value: worst(({ sizes }) => (sizes.goccia - allowance) / sizes.esbuild),
      atMost: 1.25,
    },
    {
      what: "Building it: time over Rollup's, at worst",
      value: worst(({ times }) => times.goccia / times.rollup),
      atMost: 1,
    },
  ];
  return { rows, bundles };
};

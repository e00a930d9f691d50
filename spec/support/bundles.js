// Bundles programs that a spec holds as text, and runs them under plain Node.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, splitBundle } from "../../dist/compiler/emit/bundle/bundle.js";
import { ModuleCache } from "../../dist/compiler/emit/bundle/prepare.js";
import { hashOf } from "../../dist/toolchain/build/bundle-options.js";
import { inTemporaryFolder, node, root } from "./cli.js";
import { jobFor } from "./programs.js";

const cache = new ModuleCache();

const inputsOf = (program, { minify, shakes, allowedHosts, ...options } = {}) => {
  const { entryId, modules } = jobFor(program, options);
  const resolve = (request, importerId) =>
    request.specifier.startsWith(".")
      ? modules.resolve(request, importerId)
      : { kind: "external", specifier: request.specifier };
  return [
    entryId,
    {
      host: { resolve, load: modules.load },
      readRuntime: (path) => readFileSync(join(root, "dist", path), "utf8"),
      pathOf: (id) => id,
      labelOf: (id) => id,
      minify,
      platform: shakes ? { name: "node", hasGlobal: () => false } : undefined,
      allowedHosts,
      cache,
    },
  ];
};

/**
 * Takes what `jobFor` does, `minify` and `shakes`. An import that is no path stays an import.
 * Gives `{ code, createMap, warnings }`.
 */
export const bundleOf = (program, options) => bundle(...inputsOf(program, options));

/** Gives texts by file name. The entry is `bundle.mjs`. */
export const splitBundleOf = (program, options) => {
  const [entryId, settings] = inputsOf(program, { ...options, shakes: true });
  const { files } = splitBundle(new Map([[entryId, "bundle.mjs"]]), settings, hashOf);
  return Object.fromEntries(files.map(({ name, code }) => [name, code]));
};

/** Gives `{ status, stdout, stderr }`. */
export const runBundle = (program, options) =>
  inTemporaryFolder({ "bundle.mjs": bundleOf(program, options).code }, (cwd) =>
    node(["bundle.mjs"], { cwd }),
  );

/** The lines that a program's bundle prints. Throws if it fails. */
export const bundleOutputOf = async (program, options) => {
  const { status, stdout, stderr } = await runBundle(program, options);
  if (status !== 0) throw new Error(`The bundle failed:\n${stderr.slice(-2000)}`);
  return stdout.split("\n").slice(0, -1);
};

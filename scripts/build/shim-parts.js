import { mkdirSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { commit } from "./freshness.js";
import { manifest } from "./manifest.js";
import { isNodePart, nodePartOptions } from "./node-ports.js";
import { build } from "./notices.js";
import { linkToShared, numberShared, shareOnly } from "./shared-primordials.js";
import { sourceFiles } from "./sources.js";

const packageBuild = JSON.stringify({
  version: manifest.version,
  commit: commit(),
  date: new Date().toISOString().slice(0, 10),
});

/** An entry that hands over the export `part` without esbuild's helpers, which a patch would break. */
const partEntries = {
  name: "part-entries",
  setup(bundler) {
    bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({
      path: path.slice("part:".length),
      namespace: "part",
    }));
    bundler.onLoad({ filter: /./, namespace: "part" }, ({ path }) => ({
      contents: `import { part } from ${JSON.stringify(resolve(path))}; shimExports = part;`,
      resolveDir: ".",
    }));
  },
};

const bundle = async (paths, plugins, { plugins: more = [], ...options } = {}) => {
  const { outputFiles } = await build({
    entryPoints: paths.map((path) => ({ in: `part:${path}`, out: basename(path, ".part.ts") })),
    outdir: "dist/realm",
    write: false,
    bundle: true,
    minify: true,
    format: "iife",
    platform: "browser",
    target: "node20.19",
    inject: ["runtime/shim/standard/intl-stand-in.ts"],
    alias: { tr46: "./runtime/shim/web/domain-stand-in.ts" },
    define: {
      packageBuild,
      // semver looks here for a debugging switch.
      process: "undefined",
    },
    plugins: [partEntries, ...plugins, ...more],
    logLevel: "error",
    ...options,
  });
  return outputFiles;
};

/**
 * Each `<name>.part.ts` of the shim becomes `dist/realm/shim-<name>.js`: one function expression,
 * which a realm evaluates on first use and a bundle holds as it is. Its parameters are the
 * built-in constructors and the `Environment`, and it returns the file's export `part`.
 * This returns the plugin that a script needs if it loads parts.
 */
export const bundleShimParts = async () => {
  const primordials = await import(pathToFileURL("dist/runtime/engine/primordials.js"));
  const paths = sourceFiles(["runtime"]).filter((path) => path.endsWith(".part.ts"));
  const isKernel = (path) => basename(path) === "kernel.part.ts";
  const linking = [linkToShared(Object.keys(primordials))];
  const linked = await Promise.all([
    bundle(
      paths.filter((path) => !isKernel(path) && !isNodePart(path)),
      linking,
    ),
    bundle(paths.filter(isNodePart), linking, nodePartOptions),
  ]);
  const { names, parts } = numberShared(linked.flat());
  const sharing = shareOnly(names);
  const kernel = await bundle(paths.filter(isKernel), [sharing]);
  mkdirSync("dist/realm", { recursive: true });
  writeFileSync("dist/build.json", packageBuild);
  for (const { path, text } of [...kernel, ...parts]) {
    const used = Object.keys(primordials.constructors).filter((name) => text.includes(name));
    const head = `"use strict";const{${used}}=constructors;let shimExports;`;
    const script = `((constructors,shimEnvironment)=>{${head}${text}return shimExports})\n`;
    writeFileSync(`dist/realm/shim-${basename(path)}`, script);
  }
  return sharing;
};

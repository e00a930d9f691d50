// Loading a command or a child file by file would take longer than Node takes to start. So those
// whose start matters are each packed from dist/ into one script, for `compileShipped`.

import { readFile } from "node:fs/promises";
import { basename, relative, sep } from "node:path";
import { build } from "./notices.js";

/** Needed at every start. Other packages are loaded from where they are installed. */
const packedPackages = ["commander", "@eslint-community/regexpp"];

/**
 * Files still know where they were, and what they `require` lazily is packed too. A pack holds
 * one command at most, and the launcher leaves the others to be loaded file by file.
 */
const asPackedFiles = (packName) => ({
  name: "packed-files",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w@]/ }, ({ path, kind }) =>
      kind === "entry-point" || packedPackages.includes(path) ? null : { external: true },
    );
    bundler.onResolve({ filter: /^\.\.\/cli\/main\.js$/ }, () => ({ external: true }));
    bundler.onResolve({ filter: /\/typescript\.cjs$/ }, () => ({
      path: "../typescript/typescript.cjs",
      external: true,
    }));
    bundler.onLoad({ filter: /[\\/]dist[\\/].*\.js$/ }, async ({ path }) => {
      const name = relative("dist", path).replaceAll(sep, "/");
      if (name.startsWith("..")) return null;
      if (name === "project/installation/find-distribution.js")
        return { contents: "export const findDistribution = () => distributionRoot;" };
      if (name.startsWith("cli/commands/") && basename(name, ".js") !== packName)
        return { contents: "" };
      const ownPath = `require("node:path").join(distributionRoot, ${JSON.stringify(name)})`;
      const contents = (await readFile(path, "utf8"))
        .replace(
          /const (require\d*) = createRequire\(import\.meta\.url\);(.*)/s,
          (_, local, rest) => rest.replaceAll(`${local}(`, "require("),
        )
        .replaceAll("createRequire(import.meta.url)", "require")
        // Loading `node:module` takes a child two milliseconds.
        .replace('import { createRequire } from "node:module";', "")
        .replaceAll("fileURLToPath(import.meta.url)", ownPath);
      return { contents };
    });
  },
});

const common = {
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20.19",
  minifySyntax: true,
  minifyWhitespace: true,
  legalComments: "eof",
  logLevel: "error",
  logOverride: { "empty-import-meta": "error" },
};

const packScript = (entry, name) =>
  build({
    ...common,
    entryPoints: [entry],
    outfile: `dist/packed/${name}.js`,
    plugins: [asPackedFiles(name)],
    supported: { "dynamic-import": false },
    banner: { js: '(function (require, distributionRoot) {"use strict";const module = {};' },
    footer: { js: "return module.exports;})" },
  });

/** A CommonJS file that Node starts: its loader of ES modules takes milliseconds to set up. */
const packLauncher = (entry, name, folder = "__dirname") =>
  build({
    ...common,
    entryPoints: [entry],
    outfile: `dist/packed/${name}.cjs`,
    plugins: [asPackedFiles(name)],
    banner: {
      js: `"use strict";const distributionRoot = require("node:path").dirname(${folder});`,
    },
  });

export const pack = () =>
  Promise.all([
    packScript("dist/sandbox/child/main.js", "child"),
    packScript("dist/cli/run/start.js", "run"),
    packScript("dist/cli/start.js", "lint"),
    packScript("dist/cli/start.js", "build"),
    packLauncher("dist/sandbox/child/start.js", "start-child"),
    // Node's permission model needs a real path, which under --preserve-symlinks this is not.
    packLauncher(
      "dist/cli/goccia.js",
      "goccia",
      'require("node:fs").realpathSync.native(__dirname)',
    ),
  ]);

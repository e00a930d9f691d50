// `goccia run` starts two processes, and loading each file by file would take longer than Node
// does. So each is packed from dist/ into one script, which sandbox/shipped-script.ts runs.

import { readFile } from "node:fs/promises";
import { basename, relative, sep } from "node:path";
import { build } from "esbuild";

/** Needed at every start. Other packages are loaded from where they are installed. */
const packedPackages = ["commander", "@eslint-community/regexpp"];

/** Files keep their own `import.meta.url`, and what they `require` lazily is packed too. */
const asPackedFiles = {
  name: "packed-files",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w@]/ }, ({ path, kind }) =>
      kind === "entry-point" || packedPackages.includes(path) ? null : { external: true },
    );
    bundler.onLoad({ filter: /[\\/]dist[\\/].*\.js$/ }, async ({ path }) => {
      const name = relative("dist", path).replaceAll(sep, "/");
      if (name.startsWith("..")) return null;
      if (name.startsWith("cli/commands/") && basename(name) !== "run.js") return { contents: "" };
      const url = `require("node:url").pathToFileURL(distributionRoot + ${JSON.stringify(`/${name}`)})`;
      const contents = (await readFile(path, "utf8"))
        .replace(/const (require\d*) = createRequire\(import\.meta\.url\);(.*)/s, (_, local, rest) =>
          rest.replaceAll(`${local}(`, "require("),
        )
        .replaceAll("createRequire(import.meta.url)", "require")
        .replaceAll("(import.meta.url)", `(${url})`);
      return { contents };
    });
  },
};

const common = {
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20.19",
  minifySyntax: true,
  legalComments: "eof",
  logLevel: "error",
};

const packScript = (entry, name) =>
  build({
    ...common,
    entryPoints: [entry],
    outfile: `dist/packed/${name}.js`,
    plugins: [asPackedFiles],
    supported: { "dynamic-import": false },
    banner: { js: '(function (require, distributionRoot) {"use strict";' },
    footer: { js: "})" },
  });

/** A CommonJS file that Node starts: its loader of ES modules takes milliseconds to set up. */
const packLauncher = (entry, name) =>
  build({
    ...common,
    entryPoints: [entry],
    outfile: `dist/packed/${name}.cjs`,
    plugins: [asPackedFiles],
    external: ["./main.js"],
    banner: { js: '"use strict";const distributionRoot = require("node:path").dirname(__dirname);' },
  });

export const pack = () =>
  Promise.all([
    packScript("dist/sandbox/child/main.js", "child"),
    packScript("dist/cli/run/start.js", "run"),
    packLauncher("dist/sandbox/child/start.js", "start-child"),
  ]);

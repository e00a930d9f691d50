// dist/playground: static files that work from any folder of any host.

import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "./notices.js";

const folder = "dist/playground";

/** A folder's `main` is the entry, whose first line is the example's title. */
const exampleIn = (name) => {
  const path = join("playground/examples", name);
  const files = readdirSync(path)
    .toSorted((left, right) => right.startsWith("main.") - left.startsWith("main."))
    .map((file) => ({ name: file, text: readFileSync(join(path, file), "utf8") }));
  return [
    /^\/\/ (.*)/.exec(files[0].text)[1],
    { files, preset: name.endsWith("agent") ? "agent" : "" },
  ];
};

/** Under Node these files load their parts on first use, with a `require` that esbuild leaves alone. */
const followRequires = {
  name: "follow-requires",
  setup(bundler) {
    bundler.onLoad({ filter: /sandbox[\\/](?:transform|backends)\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/^.*createRequire.*$/gm, ""),
      loader: "ts",
    }));
  },
};

export const buildPlayground = async () => {
  const examples = Object.fromEntries(readdirSync("playground/examples").toSorted().map(exampleIn));
  await build({
    entryPoints: [
      { in: "playground/page/main.ts", out: "page" },
      { in: "playground/page.css", out: "page" },
      { in: "playground/compiler/worker.ts", out: "compiler" },
      { in: "playground/runner/worker.ts", out: "runner" },
    ],
    outdir: folder,
    bundle: true,
    minify: true,
    format: "iife",
    banner: { js: '"use strict";' },
    define: { examples: JSON.stringify(examples) },
    plugins: [followRequires],
    logLevel: "error",
  });
  copyFileSync("playground/index.html", join(folder, "index.html"));
  mkdirSync(join(folder, "realm"));
  for (const name of readdirSync("dist/realm")) {
    if (/^(?:shim-.*|interpreted|bytecode|js)\.js$/.test(name))
      copyFileSync(join("dist/realm", name), join(folder, "realm", name));
  }
};

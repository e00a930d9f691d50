// Puts a TypeScript in dist/, for `shippedTypeScript`: a third of the package's size, with no
// command and no translations.

import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "./notices.js";

const source = "node_modules/typescript";
const target = "dist/typescript";

/** A quick build points at the development dependency. */
export const linkTypeScript = () => {
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, "typescript.cjs"), 'module.exports = require("typescript");\n');
};

export const shipTypeScript = async () => {
  await build({
    entryPoints: [join(source, "lib/typescript.js")],
    outfile: join(target, "typescript.cjs"),
    platform: "node",
    minify: true,
    logLevel: "error",
  });
  for (const name of readdirSync(join(source, "lib")).filter((name) => name.startsWith("lib.")))
    copyFileSync(join(source, "lib", name), join(target, name));
};

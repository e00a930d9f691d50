// Node can `require` an ES module, but TypeScript believes that only in its newest modes. So each
// entry has a CommonJS twin: one line that hands over the module itself, and the same declarations.

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { writeFiles } from "./self-compile.js";

const marker = JSON.stringify({ type: "commonjs" });

export const writeCommonJsEntries = (declarations) => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  writeFiles("dist/commonjs", [...declarations, ["package.json", marker]]);
  writeFiles("dist/types", [["package.json", marker]]);
  for (const entry of Object.values(exports).filter((entry) => entry.require !== undefined)) {
    const path = posix.relative(posix.dirname(entry.require), entry.default);
    writeFiles(".", [[entry.require, `module.exports = require(${JSON.stringify(path)});\n`]]);
  }
};

// The files that the conditions of `exports` in package.json name, besides each entry itself.

import { posix } from "node:path";
import { entries } from "./manifest.js";
import { writeFiles } from "./self-compile.js";

const specifier = (from, to) => JSON.stringify(`./${posix.relative(posix.dirname(from), to)}`);

/** Node can `require` an ES module, so this only hands it over. */
const commonJsTwin = (conditions) =>
  `module.exports = require(${specifier(conditions.require, conditions.default)});\n`;

/**
 * Bundlers take the condition `module`. An entry that starts children or reads the package's files
 * cannot work apart from the installed package, so a host's bundle gets only this, which loads it.
 */
const loaderForBundlers = (conditions, names) => {
  const finder = specifier(conditions.module, "dist/project/installation/load-installed.js");
  const path = JSON.stringify(posix.relative("dist", conditions.default));
  return [
    `import { loadInstalled } from ${finder};`,
    `const entry = loadInstalled(${path});`,
    ...names.map((name) =>
      name === "default"
        ? "export default entry.default;"
        : `export const ${name} = entry.${name};`,
    ),
    "",
  ].join("\n");
};

const commonJsMarker = ["package.json", JSON.stringify({ type: "commonjs" })];

export const writeEntries = (exportsBySource) => {
  writeFiles("dist/commonjs", [commonJsMarker]);
  for (const { conditions, source } of entries) {
    if (conditions.require) writeFiles(".", [[conditions.require, commonJsTwin(conditions)]]);
    if (!conditions.module) continue;
    writeFiles(".", [
      [conditions.module, loaderForBundlers(conditions, exportsBySource.get(source))],
    ]);
  }
};

/**
 * TypeScript believes only in its newest modes that Node can `require` an ES module, so the twins get
 * the same declarations. Its oldest mode ignores `exports`, and `typesVersions` sends it to `subpaths/`.
 */
export const writeCommonJsDeclarations = (declarations, exportsBySource) => {
  writeFiles("dist/types", [commonJsMarker]);
  writeFiles("dist/commonjs", declarations);
  for (const { subpath, source } of entries.filter((entry) => entry.subpath !== ".")) {
    const path = posix.join("subpaths", `${subpath}.d.ts`);
    const target = specifier(path, source.replace(/ts$/, "js"));
    const forms = exportsBySource.get(source).includes("default") ? ["*", "{ default }"] : ["*"];
    writeFiles("dist/commonjs", [
      [path, forms.map((form) => `export ${form} from ${target};\n`).join("")],
    ]);
  }
};

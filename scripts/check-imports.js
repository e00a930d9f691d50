// Holds the source folders to the direction of imports in docs/architecture.md.

import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import typescript from "typescript";
import { layers, sourceFiles } from "./build/sources.js";

/** These run in a realm, in a bundle or in a browser. */
const layersWithoutNode = ["vm", "runtime", "compiler"];

const layerOf = (path) => path.split("/")[0];

/** What the tree-walker may share with lowered code: the errors' words, and the well-known symbols. */
const sharedHelpers = ["runtime/shim/helpers/messages.js", "runtime/shim/helpers/symbols.js"];

const isLoweringHelper = (target) =>
  target === "runtime/index.js" ||
  target.startsWith("compiler/lower/") ||
  (target.startsWith("runtime/shim/helpers/") && !sharedHelpers.includes(target));

const faultOf = (importer, specifier) => {
  const layer = layerOf(importer);
  if (isBuiltin(specifier)) {
    return layersWithoutNode.includes(layer) ? `${layer}/ may use nothing of Node` : null;
  }
  if (!specifier.startsWith(".")) return null;
  const target = posix.join(posix.dirname(importer), specifier);
  // The build puts whole libraries beside the layers.
  if (!layers.includes(layerOf(target))) return null;
  if (layers.indexOf(layerOf(target)) < layers.indexOf(layer)) {
    return `imports point one way: ${layers.join(" -> ")}`;
  }
  if (importer.startsWith("runtime/interpreter/") && isLoweringHelper(target)) {
    return "the tree-walker is the reference for the lowering, and shares none of its code";
  }
  const isTreeWalker = target.startsWith("runtime/interpreter/");
  return layer === "vm" && isTreeWalker ? "the VM never uses the tree-walker" : null;
};

/** With imports of types, `import()` and `require()`. */
const importsOf = (path) =>
  typescript.preProcessFile(readFileSync(path, "utf8"), true, true).importedFiles;

const paths = sourceFiles().map((path) => path.replaceAll("\\", "/"));
const faults = paths.flatMap((path) =>
  importsOf(path).flatMap(({ fileName }) => {
    const fault = faultOf(path, fileName);
    return fault === null ? [] : [`${path} imports ${fileName}, but ${fault}`];
  }),
);

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log(`The imports of ${paths.length} files point the right way`);

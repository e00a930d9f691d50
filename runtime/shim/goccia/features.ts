// `Goccia.spec` and `Goccia.proposal`.

import { objectKeys } from "../../engine/primordials.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { setData } from "../support/properties.js";

export interface Feature {
  readonly name: string;
  readonly link: string;
}

const listed = (
  groups: Record<string, Record<string, string>>,
  linkTo: (reference: string) => string,
): Record<string, Feature[]> => {
  const lists = {};
  forEachIn(objectKeys(groups), (group) => {
    const references = groups[group];
    setData(
      lists,
      group,
      mapList(objectKeys(references), (name) => ({ name, link: linkTo(references[name]) })),
    );
  });
  return lists;
};

/** By the year of the standard; each with its section. */
export const standards = listed(
  {
    2015: {
      "let / const": "let-and-const-declarations",
      "Arrow functions": "arrow-function-definitions",
      Classes: "class-definitions",
      Modules: "modules",
      Destructuring: "destructuring-binding-patterns",
      "Template literals": "template-literals",
      Generators: "generator-objects",
      Symbol: "symbol-objects",
      Promise: "promise-objects",
      Map: "map-objects",
      Set: "set-objects",
      WeakMap: "weakmap-objects",
      WeakSet: "weakset-objects",
      Proxy: "proxy-objects",
      Reflect: "reflect-object",
      "Typed arrays": "typedarray-objects",
    },
    2016: {
      Exponentiation: "exp-operator",
      "Array.prototype.includes": "array.prototype.includes",
    },
    2017: {
      "Async functions": "async-function-definitions",
      SharedArrayBuffer: "sharedarraybuffer-objects",
    },
    2018: {
      "Async iteration": "asyncgenerator-objects",
      "Object rest and spread": "copydataproperties",
    },
    2019: {
      "Array.prototype.flat": "array.prototype.flat",
      "Object.fromEntries": "object.fromentries",
    },
    2020: {
      BigInt: "bigint-objects",
      "Optional chaining": "optional-chains",
      "import()": "import-calls",
    },
    2021: { "Promise.any": "promise.any", WeakRef: "weak-ref-objects" },
    2022: { "Private members": "private-names", "Top-level await": "cyclic-module-records" },
    2023: {
      "Change array by copy": "array.prototype.tosorted",
      "Find from last": "array.prototype.findlast",
    },
    2024: {
      "Object.groupBy / Map.groupBy": "groupby",
      "Promise.withResolvers": "promise.withResolvers",
      "Resizable and transferable buffers": "arraybuffer-objects",
    },
    2025: {
      "Iterator helpers": "iterator-helper-objects",
      "Set methods": "set.prototype.union",
      "Promise.try": "promise.try",
      "RegExp.escape": "regexp.escape",
      "RegExp modifiers and duplicate group names": "patterns",
      Float16Array: "typedarray-objects",
    },
    2026: {
      "Array.fromAsync": "array.fromasync",
      "Error.isError": "error.iserror",
      "Math.sumPrecise": "math.sumprecise",
      "Iterator.concat": "iterator.concat",
      "JSON source text access": "json.rawjson",
      "Uint8Array base64 and hex": "uint8array",
      "Map.prototype.getOrInsert / getOrInsertComputed": "map.prototype.getorinsert",
      "WeakMap.prototype.getOrInsert / getOrInsertComputed": "weakmap.prototype.getorinsert",
    },
    2027: { Temporal: "temporal-objects" },
  },
  (section) => `https://tc39.es/ecma262/#sec-${section}`,
);

/** By stage; each with its repository. */
export const proposals = listed(
  {
    "stage-3": {
      Decorators: "decorators",
      "Decorator metadata": "decorator-metadata",
      "Explicit resource management": "explicit-resource-management",
      "Joint iteration": "joint-iteration",
    },
    "stage-2": { "Math.clamp": "math-clamp" },
    "stage-1": {
      "Type annotations": "type-annotations",
      "Pattern matching": "pattern-matching",
      Enums: "enum",
    },
  },
  (repository) => `https://github.com/tc39/proposal-${repository}`,
);

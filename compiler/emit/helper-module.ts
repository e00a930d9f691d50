// A module that stands in for `goccia/runtime`, with only the helpers that a library calls.

import { globalNames } from "../globals.js";
import { Helpers, type ReadRuntime } from "./bundle/helpers.js";
import { ModuleCache } from "./bundle/prepare.js";
import { printStatements } from "./print.js";
import { Output } from "./printer/output.js";

export const printHelperModule = (wanted: readonly string[], read: ReadRuntime): string => {
  const taken = new Set(globalNames);
  const claim = (hint: string, count = 0): string => {
    const name = count === 0 ? hint : `${hint}$${count}`;
    if (taken.has(name)) return claim(hint, count + 1);
    taken.add(name);
    return name;
  };
  const helpers = new Helpers(read, { claim }, new ModuleCache());
  const clauses = wanted.map((name) => {
    const local = helpers.forLowering(name);
    return local === name ? name : `${local} as ${name}`;
  });
  const { hoisted, statements } = helpers.collect();
  const output = new Output();
  printStatements(output, [...hoisted, ...statements]);
  return `${output.text}export { ${clauses.join(", ")} };\n`;
};

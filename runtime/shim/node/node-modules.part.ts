// Hands out Node's modules. Each is evaluated on first use.

import { createObject, hasOwn } from "../../engine/primordials.js";
import { environment } from "../environment.js";
import type { Properties } from "../support/operations.js";
import { nodeModules } from "./catalogue.js";
import { nodePrefix } from "./contract.js";

const withoutPrefix = (name: string): string =>
  name.startsWith(nodePrefix) ? name.slice(nodePrefix.length) : name;

const isBuiltin = (name: string): boolean => hasOwn(nodeModules, withoutPrefix(name));

const builtInModule = (name: string): Properties | undefined => {
  if (!isBuiltin(name)) return undefined;
  const [partName, key] = nodeModules[withoutPrefix(name)]!.source.split(".");
  const exports = environment.part<Properties>(partName);
  return key === undefined ? exports : (exports[key] as Properties);
};

export const part = {
  builtInModule,

  /** What an import of it sees. */
  exportsOf(id: string): object {
    const module = builtInModule(id)!;
    return createObject(module, {
      default: { value: module },
      "module.exports": { value: module },
    });
  },

  moduleModule: {
    builtinModules: Object.keys(nodeModules),
    isBuiltin,
    createRequire: (): unknown => environment.part<Properties>("node-globals").require,
  },
};

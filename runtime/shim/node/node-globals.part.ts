// What Node gives to a CommonJS entry.

import { environment } from "../environment.js";
import { system } from "./system.js";

const module = {
  id: ".",
  exports: {},
  parent: null,
  get filename(): string {
    return system().entryPath;
  },
};

const requireModule = environment.lifecycle!.createRequire();
const jsonFiles = new Map<string, unknown>();

const requireJson = (specifier: string): unknown => {
  const files = environment.part<{ readFileSync(path: string, encoding: string): string }>(
    "node-fs",
  );
  if (!jsonFiles.has(specifier))
    jsonFiles.set(
      specifier,
      JSON.parse(files.readFileSync(specifier, "utf8").replace(/^\uFEFF/, "")),
    );
  return jsonFiles.get(specifier);
};

/** What the host has comes first, and then a JSON file among the virtual ones. */
const require = (specifier: string): unknown => {
  try {
    return requireModule(specifier);
  } catch (thrown) {
    const isJsonFile =
      Object(thrown).code === "MODULE_NOT_FOUND" && /^\.{0,2}\/.*\.json$/s.test(specifier);
    if (
      isJsonFile &&
      environment.part<{ existsSync(path: string): boolean }>("node-fs").existsSync(specifier)
    )
      return requireJson(specifier);
    throw thrown;
  }
};

export const part = {
  global: globalThis,
  module,
  exports: module.exports,
  require: Object.assign(require, { resolve: requireModule.resolve, main: module }),
  get __filename(): string {
    return system().entryPath;
  },
  get __dirname(): string {
    return system().entryPath.replace(/\/[^/]*$/, "") || "/";
  },
};

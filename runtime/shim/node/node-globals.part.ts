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

export const part = {
  global: globalThis,
  module,
  exports: module.exports,
  require: Object.assign(environment.lifecycle!.createRequire(), { main: module }),
  get __filename(): string {
    return system().entryPath;
  },
  get __dirname(): string {
    return system().entryPath.replace(/\/[^/]*$/, "") || "/";
  },
};

import { createRequire } from "node:module";

/** The readers of data files, loaded on first use. A ModuleHost cannot wait for `import()`. */
export const dataReader = (): typeof import("../data/index.js") =>
  createRequire(import.meta.url)("../data/index.js");

// Parts that many runs never need. `require` loads an ES module without yielding,
// which `import()` in a program relies on: the child answers it synchronously.

import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const lazy = {
  packageErrors: (): typeof import("./package-errors.js") => require("./package-errors.js"),
  missingAwait: (): typeof import("./missing-await.js") => require("./missing-await.js"),
  v8: (): typeof import("node:v8") => require("node:v8"),
  undefinedName: (): typeof import("./undefined-name.js") => require("./undefined-name.js"),
};

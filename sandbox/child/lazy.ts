// Parts that many runs never need. `require` loads an ES module without yielding,
// which `import()` in a program relies on: the child answers it synchronously.

import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const lazy = {
  treeWalker: (): typeof import("../../runtime/interpreter/prepare.js") =>
    require("../../runtime/interpreter/prepare.js"),
  bytecode: (): typeof import("../../vm/compile.js") => require("../../vm/compile.js"),
  javaScript: (): typeof import("../../compiler/emit/realm-module.js") =>
    require("../../compiler/emit/realm-module.js"),
  lowering: (): typeof import("../../compiler/lower/lower.js") =>
    require("../../compiler/lower/lower.js"),
  completion: (): typeof import("../../compiler/instrument/completion.js") =>
    require("../../compiler/instrument/completion.js"),
  entryResult: (): typeof import("../../compiler/instrument/entry-result.js") =>
    require("../../compiler/instrument/entry-result.js"),
  script: (): typeof import("../../compiler/instrument/script.js") =>
    require("../../compiler/instrument/script.js"),
  session: (): typeof import("../../compiler/instrument/session.js") =>
    require("../../compiler/instrument/session.js"),
  regExps: (): typeof import("../../compiler/instrument/regexps.js") =>
    require("../../compiler/instrument/regexps.js"),
  packageGlobals: (): typeof import("../../compiler/instrument/package-globals.js") =>
    require("../../compiler/instrument/package-globals.js"),
  packageErrors: (): typeof import("./package-errors.js") => require("./package-errors.js"),
  v8: (): typeof import("node:v8") => require("node:v8"),
  undefinedName: (): typeof import("./undefined-name.js") => require("./undefined-name.js"),
  coverage: (): typeof import("../../compiler/instrument/coverage.js") =>
    require("../../compiler/instrument/coverage.js"),
};

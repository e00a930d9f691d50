// `goccia/babel`

import type { File } from "@babel/types";
import { checkText, type CompileOptions } from "../../compiler/compile.js";
import { runtimeSpecifier } from "../../compiler/emit/standard-module.js";
import { toBabelTree } from "../../toolchain/translate/babel-tree.js";
import { translate } from "../../toolchain/translate/translate.js";

/** What `compile` of `goccia/compiler` would print, as Babel's tree, with comments. Throws a CompileError. */
export const toBabel = (source: string, options: CompileOptions = {}): File => {
  if (typeof source !== "string") throw new TypeError("The source must be a string");
  return toBabelTree(translate(checkText(source, options), () => runtimeSpecifier));
};

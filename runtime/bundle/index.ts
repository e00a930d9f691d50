// What a bundle calls in place of the module system. It holds only the parts that it uses.

export { commonJs, defaultOf, failedRequire, fillNamespace, requireExternal } from "./commonjs.js";
export { refusedFunctionConstructor } from "./function-constructor.js";
export {
  defineModule,
  failedImport,
  importHoisted,
  importWithOptions,
  importWrapped,
  requireWrapped,
} from "./modules.js";
export { namespaceOf, namespaceOfValues } from "./namespaces.js";
export { readOnly } from "./read-only.js";
export { templateObject } from "./template-object.js";
export { undeclared } from "./undeclared.js";

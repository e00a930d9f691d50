// What a bundle calls in place of the module system. It holds only the parts that it uses.

export { refusedFunctionConstructor } from "./function-constructor.js";
export { defineModule, failedImport, importHoisted, importWrapped } from "./modules.js";
export { namespaceOf, namespaceOfValues } from "./namespaces.js";
export { readOnly } from "./read-only.js";
export { templateObject } from "./template-object.js";
export { undeclared } from "./undeclared.js";

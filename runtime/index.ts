// `goccia/runtime`: what compiled code calls. Programs that were compiled by any release import
// these names, so each keeps its meaning. They are not meant to be called by hand.

export { Stamp, toPropertyKey } from "./engine/objects.js";
export { globalObject, sameValue, toObject } from "./engine/primordials.js";
export {
  argumentList,
  beginClass,
  callWith,
  declareMember,
  displaceMember,
  finishClass,
  initialValue,
  parkMember,
  privateMethodTarget,
  runInitializers,
  stampClass,
  stampReplacement,
  takeClass,
} from "./shim/helpers/decorated-classes.js";
export { applyDecorator } from "./shim/helpers/decorators.js";
export { addEnumMember, beginEnum, finishEnum } from "./shim/helpers/enums.js";
export {
  beginMatch,
  endMatch,
  extractedItems,
  hasItem,
  itemAt,
  itemsOf,
  restOfItems,
} from "./shim/helpers/match-lists.js";
export { matchesValue, noMatch, restOfProperties, rethrow } from "./shim/helpers/match-values.js";
export {
  addAsyncResource,
  addResource,
  disposeResources,
  disposeUntilAwait,
  openResources,
  recordFailure,
} from "./shim/helpers/resources.js";
export {
  checkGlobalDeclarations,
  defineGlobalFunction,
  defineGlobalVariable,
} from "./shim/helpers/scripts.js";
export { customMatcherSymbol, metadataSymbol } from "./shim/helpers/symbols.js";
export { checkType, typedTarget } from "./shim/helpers/strict-types.js";
export { completion, sharedScope, sharedTarget, shareVariable } from "./shim/helpers/top-level.js";
export { constantTarget, mutableTarget, throwUninitialised } from "./shim/helpers/variables.js";
export { createRegExp, regExpCallee } from "./shim/regexp/index.js";

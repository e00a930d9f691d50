// What a bundle has in place of Node's loader: https://nodejs.org/api/modules.html

type Exports = Record<PropertyKey, unknown> | null | undefined;

/** The function that runs a module once. In a cycle, it gives the exports so far. */
export const commonJs = (factory: (...values: unknown[]) => void, ...supplied: unknown[]) => {
  let module: { exports: unknown } | undefined;
  return (): unknown => {
    if (!module) {
      module = { exports: {} };
      try {
        factory.call(module.exports, module.exports, module, ...supplied);
      } catch (error) {
        // As in Node, a module that has failed runs again when it is next required.
        module = undefined;
        throw error;
      }
    }
    return module.exports;
  };
};

export const failedRequire = (specifier: string): never => {
  throw Object.assign(new Error(`Cannot find module '${specifier}'`), { code: "MODULE_NOT_FOUND" });
};

/** A module that was left out is imported instead, and may well be CommonJS itself. */
export const requireExternal = (namespace: Record<string, unknown>): unknown =>
  namespace.default ?? namespace;

export const defaultOf = (exports: Exports): unknown =>
  exports?.__esModule ? exports.default : exports;

export const fillNamespace = (namespace: Record<PropertyKey, unknown>, exports: Exports): void => {
  const names = Object(exports) === exports ? Object.keys(exports as object) : [];
  for (const name of [...names, "default"].sort()) {
    namespace[name] = name === "default" ? exports : exports?.[name];
  }
  Object.freeze(Object.defineProperty(namespace, Symbol.toStringTag, { value: "Module" }));
};

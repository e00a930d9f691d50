// These run before the program, so they may use any built-in.

import { createNamespace } from "../modules/namespace.js";

/** Node's `console` looks through one proxy, at a target that holds no values. */
const shown = (namespace: object): object => new Proxy(namespace, Object.create(null));

/** `externals` are the namespaces that the module passes on with `export *`. */
export const namespaceOf = (
  readers: Record<string, () => unknown>,
  ...externals: (() => Record<string, unknown> | undefined)[]
): object => {
  Object.setPrototypeOf(readers, null);
  for (const external of externals) {
    for (const name of Object.keys(external() ?? {})) {
      if (name !== "default") readers[name] ??= () => external()?.[name];
    }
  }
  // Sorted, except that an object puts array indexes first and by their value.
  const sorted = Object.keys(readers)
    .sort()
    .map((name) => [name, true]);
  return shown(createNamespace(Object.keys(Object.fromEntries(sorted)), (name) => readers[name]()));
};

export const namespaceOfValues = (names: string[], values: readonly unknown[]): object =>
  namespaceOf(Object.fromEntries(names.map((name, index) => [name, () => values[index]])));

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
  return shown(createNamespace(Object.keys(readers).sort(), (name) => readers[name]()));
};

export const namespaceOfValues = (names: string[], values: readonly unknown[]): object =>
  namespaceOf(Object.fromEntries(names.map((name, index) => [name, () => values[index]])));

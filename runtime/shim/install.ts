// Turns a fresh context into Goccia's realm. This runs for every program, so it
// only removes, and leaves a getter or a forwarding method for all that is large.

import { keptGlobalsFor, optionalPartsFor } from "../../compiler/optional-globals.js";
import { compatGlobalNames, engineGlobalNames } from "../../compiler/shim/engine-globals.js";
import { shimParts } from "../../compiler/shim/parts.js";
import { createConsole } from "./console/console.js";
import type { Outside, ShimSettings } from "./environment.js";
import type { InspectOptions } from "./inspect/options.js";
import { objectKeys, ownKeys, reflectDeleteProperty } from "../engine/primordials.js";
import { type Library, type PartScript, createLibrary, defineLazyMethod } from "./library.js";
import { installIterator } from "./standard/iterator.js";
import { suppressedErrorConstructor } from "./standard/suppressed-error.js";
import { installSymbols } from "./standard/symbols.js";
import type { EngineAtomics, part as waiters } from "./standard/wait-async.part.js";
import { defineData, defineHidden } from "./support/properties.js";

export interface Shim {
  /** A value as `console.log` shows it within an array: a string has its quotes. */
  inspect(value: unknown, options?: Partial<InspectOptions>): string;
  /** Makes a global of each property. */
  defineGlobals(values: object): void;
  /** The exports of a `<name>.part.ts` file. */
  part<Exports>(name: string): Exports;
}

/** Standard globals that only newer engines have. */
const newerGlobalNames = [
  "Iterator",
  "SuppressedError",
  "DisposableStack",
  "AsyncDisposableStack",
  "Float16Array",
];

const removeForeignGlobals = (settings: ShimSettings): void => {
  const kept = new Set<PropertyKey>(engineGlobalNames);
  for (const name of newerGlobalNames) kept.add(name);
  if (settings.compatGlobals) for (const name of compatGlobalNames) kept.add(name);
  for (const name of keptGlobalsFor(settings)) kept.add(name);
  // The polyfill reads the time from `Date`, which a deterministic run has stopped.
  if (!settings.deterministic) kept.add("Temporal");
  for (const name of ownKeys(globalThis))
    if (!kept.has(name)) reflectDeleteProperty(globalThis, name);
};

const installWaiters = (library: Library): void => {
  const atomics = Atomics as object as EngineAtomics & Record<string, unknown>;
  const engine = { notify: atomics.notify, waitAsync: atomics.waitAsync };
  const load = () => library.part<typeof waiters>("wait-async")(engine);
  defineLazyMethod(atomics, "notify", 3, load);
  defineLazyMethod(atomics, "waitAsync", 4, load);
};

export const installShim = (outside: Outside, settings: ShimSettings): Shim => {
  const { host } = outside;
  removeForeignGlobals(settings);
  installSymbols();
  installIterator();
  suppressedErrorConstructor();

  const library = createLibrary(outside, settings, (name) => host.load<PartScript>(`shim-${name}`));
  for (const part of shimParts) {
    if (part.only !== "bundle" && (part.name !== "ffi" || settings.ffi)) library.install(part);
  }
  for (const part of optionalPartsFor(settings)) library.install(part);
  installWaiters(library);
  if (settings.immutableBuffers) library.part("immutable-buffers");
  defineHidden(globalThis, "console", createConsole(outside, library));

  return {
    inspect: (value, options) =>
      library.part<Pick<Shim, "inspect">>("inspect").inspect(value, options),
    defineGlobals(values) {
      const names = objectKeys(values) as (keyof typeof values)[];
      for (let index = 0; index < names.length; index++) {
        defineData(globalThis, names[index], values[names[index]]);
      }
    },
    part: library.part,
  };
};

// Answers the REPL's questions about names, for completion.

import type { ExtensionModule } from "../engine/contract.js";
import { append, forEachIn } from "../engine/lists.js";
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  globalObject,
  hasOwn,
  jsonParse,
  ownKeys,
  toObject,
} from "../engine/primordials.js";
import { plainJson } from "../realm/packing.js";

const chainOf = (value: unknown): object[] => {
  const chain: object[] = [];
  if (value === null || value === undefined) return chain;
  for (let owner = toObject(value); owner !== null; owner = getPrototypeOf(owner)) {
    append(chain, owner);
  }
  return chain;
};

/** A getter is not called: pressing Tab should change nothing. */
const dataProperty = (value: unknown, key: string): unknown => {
  const chain = chainOf(value);
  for (let index = 0; index < chain.length; index++) {
    const descriptor = getOwnPropertyDescriptor(chain[index], key);
    if (descriptor !== undefined) return descriptor.value;
  }
  return undefined;
};

const namesIn = (owners: readonly object[]): string[] => {
  const names: string[] = [];
  forEachIn(owners, (owner) =>
    forEachIn(ownKeys(owner), (key) => {
      if (typeof key === "string" && `${+key}` !== key) append(names, key);
    }),
  );
  return names;
};

export const install: ExtensionModule["install"] = (realm) => {
  const variables = realm.helper("sharedScope") as Record<string, unknown>;

  const namesAt = (path: readonly string[]): string[] => {
    if (path.length === 0) return namesIn([variables, globalObject]);
    let value = (hasOwn(variables, path[0]) ? variables : globalObject)[path[0]];
    for (let index = 1; index < path.length; index++) value = dataProperty(value, path[index]);
    return namesIn(chainOf(value));
  };

  return {
    /** The request is the path before the last dot, as a JSON array. */
    answer(request) {
      try {
        return plainJson(namesAt(jsonParse(request)));
      } catch {
        // A proxy's trap threw, or the variable is in its dead zone.
        return "[]";
      }
    },
  };
};

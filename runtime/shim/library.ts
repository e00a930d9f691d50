// Puts the shim's globals and methods in place without evaluating them: a getter
// or a forwarding method loads its part on first use.

import type { ShimPart } from "../../compiler/shim/parts.js";
import type { Environment, Outside, ShimSettings } from "./environment.js";
import {
  apply,
  constructors,
  createObject,
  defineProperty,
  hasOwn,
  objectKeys,
} from "../engine/primordials.js";
import { defineLazyGlobal } from "./lazy-global.js";
import { sharedPrimordials } from "./shared-primordials.js";

type Table = Record<string, unknown>;
type Method = (...values: unknown[]) => unknown;

/** The value of a part's script. */
export type PartScript = (constructors: object, environment: Environment) => unknown;

export interface Library extends Environment {
  /** Call it before the program runs. */
  install(part: ShimPart): void;
}

const globalObject = globalThis as Table;

/** Its parameters give it its `length`: redefining that is the slowest step in a fresh realm. */
const forwarder = (name: string, length: number, target: () => Method): Method => {
  switch (length) {
    case 0:
      return {
        [name]() {
          return apply(target(), this, arguments);
        },
      }[name];
    case 1:
      return {
        [name](_first: unknown) {
          return apply(target(), this, arguments);
        },
      }[name];
    case 2:
      return {
        [name](_first: unknown, _second: unknown) {
          return apply(target(), this, arguments);
        },
      }[name];
    default:
      return defineProperty(forwarder(name, 0, target), "length", { value: length });
  }
};

export const defineLazyMethod = (
  owner: Table,
  name: string,
  length: number,
  load: () => Table,
): void => {
  let method: Method | undefined;
  const value = forwarder(name, length, () => (method ??= load()[name] as Method));
  defineProperty(owner, name, { value, writable: true, configurable: true });
};

/** `path` is a global's name, and the members that lead on from it. */
const ownerAt = (path: string): Table | undefined =>
  path
    .split(".")
    .reduce<Table | undefined>((owner, key) => owner?.[key] as Table | undefined, globalObject);

export const createLibrary = (
  outside: Outside | null,
  settings: ShimSettings,
  scriptOf: (name: string) => PartScript,
): Library => {
  const loaded: Table = createObject(null);
  const globals: Record<string, () => unknown> = createObject(null);
  const added: string[] = [];

  const part = <Exports>(name: string): Exports =>
    (loaded[name] ??= scriptOf(name)(constructors, library)) as Exports;

  const installGlobal = (partName: string, name: string): void => {
    if (name in globalObject) return;
    globals[name] = () => part<Table>(partName)[name];
    defineLazyGlobal(name, globals[name]);
    added.push(name);
  };

  const installMembers = (partName: string, path: string, lengths: Record<string, number>) => {
    const owner = ownerAt(path);
    if (owner === undefined) return;
    const load = (): Table => part<Record<string, Table>>(partName)[path];
    for (const name of objectKeys(lengths)) {
      if (hasOwn(owner, name)) continue;
      defineLazyMethod(owner, name, lengths[name], load);
      added.push(`${path}.${name}`);
    }
  };

  const { SuppressedError } = globalObject;
  const { toString } = Function.prototype;
  const library: Library = {
    host: outside && outside.host,
    lifecycle: outside && outside.lifecycle,
    settings,
    primordials: sharedPrimordials,
    added,
    part,
    sourceTextOf: (callable) => apply(toString, callable, []),
    global: <Value>(name: string) => (globals[name]?.() ?? globalObject[name]) as Value,
    install({ name, globals: names = [], members = {} }) {
      for (const global of names) installGlobal(name, global);
      for (const path of objectKeys(members)) installMembers(name, path, members[path]);
    },
  };
  globals.SuppressedError = () => SuppressedError;
  return library;
};

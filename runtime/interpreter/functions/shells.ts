// A function of the program's must be a function of the host's, so that built-ins can call it.
// The host fixes `name`, `length` and whether `new` works from source text alone, and changing
// them afterwards costs ten times as much as the function. So each combination gets a one-line
// shell, which only hands its call to the walker. The name is all that a program puts in it.

import type { Host } from "../../engine/contract.js";
import { append, forEachIn } from "../../engine/lists.js";
import type { Callable } from "../../engine/objects.js";
import { createObject, jsonStringify } from "../../engine/primordials.js";
import type { Closure } from "./closure.js";

export type Invoke = (
  closure: Closure,
  thisValue: unknown,
  values: ArrayLike<unknown>,
  newTarget: unknown,
) => unknown;

export type ShellKind =
  /** Reads no more arguments than its `length`. */
  "simple-arrow" | "arrow" | "method" | "function" | "base-class" | "derived-class";

export type Shell = (closure: Closure, invoke: Invoke) => Callable;

const withArguments = (parameters: string, thisValue: string): string =>
  `(${parameters}) { return invoke(closure, ${thisValue}, arguments, new.target); }`;

/** What follows the key in an object literal that holds the shell. */
const definitions: Readonly<Record<ShellKind, (parameters: string) => string>> = {
  "simple-arrow": (parameters) =>
    `: (${parameters}) => invoke(closure, undefined, [${parameters}], undefined)`,
  arrow: (parameters) =>
    `: (${parameters} ...rest) => invoke(closure, undefined, join([${parameters}], rest), undefined)`,
  method: (parameters) => withArguments(parameters, "this"),
  function: (parameters) => `: function ${withArguments(parameters, "this")}`,
  "base-class": (parameters) => `: class { constructor${withArguments(parameters, "this")} }`,
  "derived-class": (parameters) =>
    `: class extends null { constructor${withArguments(parameters, "undefined")} }`,
};

const join = (values: unknown[], rest: readonly unknown[]): readonly unknown[] => {
  if (values.length === 0) return rest;
  forEachIn(rest, (value) => append(values, value));
  return values;
};

export class ShellCache {
  readonly #host: Host;
  readonly #shells: Record<string, Shell | undefined> = createObject(null);

  constructor(host: Host) {
    this.#host = host;
  }

  get(kind: ShellKind, name: string, length: number): Shell {
    return (this.#shells[`${kind} ${length} ${name}`] ??= this.#create(kind, name, length));
  }

  #create(kind: ShellKind, name: string, length: number): Shell {
    let parameters = "";
    for (let index = 0; index < length; index++) parameters += `value${index},`;
    const text = jsonStringify(name);
    // Written plainly, this one key would set the literal's prototype.
    const key = name === "__proto__" ? `[${text}]` : text;
    const literal = `{ ${key}${definitions[kind](parameters)} }`;
    const script = `"use strict"; (join) => (closure, invoke) => (${literal})[${text}]`;
    return (this.#host.evaluate(script, "goccia:shell") as (helper: typeof join) => Shell)(join);
  }
}

// What a shadow realm offers to the realm that made it: https://tc39.es/proposal-shadowrealm/
// Both run a program's code, so unlike the bridge these functions may pass any value.

import type { Host } from "../engine/contract.js";
import { defineData, isObject, type Callable } from "../engine/objects.js";
import { apply, hasOwn, NativeTypeError, trunc } from "../engine/primordials.js";
import { mapList } from "../engine/lists.js";
import type { Linker } from "../modules/linker.js";

/** Makes a value fit to enter the realm whose function this is. Its own go out through `back`. */
export type Admit = (value: unknown, back: Admit) => unknown;

export interface Shadow {
  readonly admit: Admit;
  /** Gives a function that runs the text. Throws if the text does not compile. */
  compile(text: string): () => unknown;
  importValue(
    specifier: string,
    name: string,
    onValue: (value: unknown) => void,
    onFailure: (thrown: unknown) => void,
  ): void;
}

/** An error may not cross, so only its message does. */
export const messageOf = (thrown: unknown): string => {
  try {
    return `${isObject(thrown) ? thrown.message : thrown}`;
  } catch {
    return "an error";
  }
};

export const crossing = <Result>(host: Host, action: () => Result): Result => {
  try {
    return action();
  } catch (thrown) {
    throw new NativeTypeError(`The other realm threw: ${messageOf(thrown)}`);
  } finally {
    host.operate("noteCrossing");
  }
};

const asFixed = { writable: false, enumerable: false, configurable: true };

/** https://tc39.es/proposal-shadowrealm/#sec-getwrappedvalue */
export const createAdmit = (host: Host): Admit => {
  const admit: Admit = (value, back) => {
    if (!isObject(value)) return value;
    if (typeof value !== "function")
      throw new NativeTypeError("Only primitives and functions can cross between realms");
    const target = value as Callable;
    const { wrapped } = {
      wrapped(this: unknown, ...values: unknown[]): unknown {
        const call = () =>
          apply(
            target,
            back(this, admit),
            mapList(values, (one) => back(one, admit)),
          );
        return admit(crossing(host, call), back);
      },
    };
    crossing(host, () => {
      const length = hasOwn(target, "length") ? target.length : 0;
      const { name } = target;
      defineData(
        wrapped,
        "length",
        typeof length === "number" && length > 0 ? trunc(length) : 0,
        asFixed,
      );
      defineData(wrapped, "name", typeof name === "string" ? name : "", asFixed);
    });
    return wrapped;
  };
  return admit;
};

export const createShadow = (
  host: Host,
  linker: Linker,
  completion: { value: unknown },
): Shadow => ({
  admit: createAdmit(host),
  compile(text) {
    const id = host.call("compileScript", text);
    return () => {
      completion.value = undefined;
      linker.evaluateSync(id);
      return completion.value;
    };
  },
  async importValue(specifier, name, onValue, onFailure) {
    try {
      const namespace = (await linker.importFromEntry(specifier)) as Record<string, unknown>;
      if (!hasOwn(namespace, name))
        throw new NativeTypeError(`'${specifier}' has no export named '${name}'`);
      onValue(namespace[name]);
    } catch (thrown) {
      onFailure(thrown);
    }
    host.operate("noteCrossing");
  },
});

// https://tc39.es/ecma262/#sec-iterator-constructor, and the disposal of iterators.

import {
  apply,
  constructors,
  createObject,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  iteratorPrototype,
} from "../../engine/primordials.js";
import { type Properties, getMethod, isObject, prototypeFrom } from "../support/operations.js";
import { define, defineData, defineHidden } from "../support/properties.js";

const { TypeError } = constructors;

/** https://tc39.es/ecma262/#sec-SetterThatIgnoresPrototypeProperties */
const defineOverridable = (key: PropertyKey, value: unknown): void => {
  const accessors = {
    get [key]() {
      return value;
    },
    set [key](replacement: unknown) {
      if (!isObject(this) || this === iteratorPrototype) {
        throw new TypeError("Cannot assign to this property of Iterator.prototype");
      }
      if (getOwnPropertyDescriptor(this, key) === undefined) defineData(this, key, replacement);
      else (this as Properties)[key] = replacement;
    },
  };
  const { get, set } = getOwnPropertyDescriptor(accessors, key) as PropertyDescriptor;
  define(iteratorPrototype, key, { get, set, configurable: true });
};

const defineConstructor = (): void => {
  function Iterator(): object {
    if (new.target === undefined || new.target === Iterator) {
      throw new TypeError("Abstract class Iterator not directly constructable");
    }
    return createObject(prototypeFrom(new.target, iteratorPrototype));
  }
  define(Iterator, "name", { value: "Iterator" });
  define(Iterator, "prototype", { value: iteratorPrototype, writable: false });
  defineOverridable("constructor", Iterator);
  defineOverridable(Symbol.toStringTag, "Iterator");
  defineHidden(globalThis, "Iterator", Iterator);
};

const disposers = {
  "[Symbol.dispose]"(): void {
    const close = getMethod(this, "return");
    if (close !== undefined) apply(close, this, []);
  },
  async "[Symbol.asyncDispose]"(): Promise<void> {
    const close = getMethod(this, "return");
    if (close !== undefined) await apply(close, this, []);
  },
};

export const installIterator = (): void => {
  if (!("Iterator" in globalThis)) defineConstructor();
  if (Symbol.dispose in iteratorPrototype) return;
  const asyncGenerators = getPrototypeOf(async function* () {}.prototype) as object;
  const asyncIterators = getPrototypeOf(asyncGenerators) as object;
  defineHidden(iteratorPrototype, Symbol.dispose, disposers["[Symbol.dispose]"]);
  defineHidden(asyncIterators, Symbol.asyncDispose, disposers["[Symbol.asyncDispose]"]);
};

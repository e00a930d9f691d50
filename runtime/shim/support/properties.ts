// Defining properties with the attributes that the standards give them.

import {
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  ownKeys,
  setPrototypeOf,
} from "../../engine/primordials.js";

const { toStringTag } = Symbol;

/** Cuts a descriptor off from whatever the program has put on `Object.prototype`. */
export const define = (target: object, key: PropertyKey, descriptor: PropertyDescriptor): void => {
  setPrototypeOf(descriptor, null);
  defineProperty(target, key, descriptor);
};

/** https://tc39.es/ecma262/#sec-createdatapropertyorthrow */
export const defineData = (target: object, key: PropertyKey, value: unknown): void =>
  define(target, key, { value, writable: true, enumerable: true, configurable: true });

/** The same, and faster, for an ordinary object of our own making: `__proto__` is just a key. */
export const setData = (target: object, key: PropertyKey, value: unknown): void => {
  if (key in target) defineData(target, key, value);
  else (target as Record<PropertyKey, unknown>)[key] = value;
};

/** As a built-in method is defined. */
export const defineHidden = (target: object, key: PropertyKey, value: unknown): void =>
  define(target, key, { value, writable: true, enumerable: false, configurable: true });

export const defineTag = (target: object, tag: string): void =>
  define(target, toStringTag, { value: tag, configurable: true });

/** https://tc39.es/ecma262/#sec-canonicalnumericindexstring */
export const isNumericKey = (key: PropertyKey): key is `${number}` =>
  typeof key === "string" && (key === "-0" || `${+key}` === key);

export const isEnumerable = (target: object, key: PropertyKey): boolean =>
  getOwnPropertyDescriptor(target, key)?.enumerable === true;

/** The value of an own data property, without running a getter. */
export const ownValue = (target: object, key: PropertyKey): unknown => {
  const descriptor = getOwnPropertyDescriptor(target, key);
  return descriptor !== undefined && hasOwn(descriptor, "value") ? descriptor.value : undefined;
};

export const inherits = (value: object, prototype: object): boolean => {
  for (let link = getPrototypeOf(value); link !== null; link = getPrototypeOf(link)) {
    if (link === prototype) return true;
  }
  return false;
};

/** Copies methods and accessors, as built-in ones. */
export const defineMembers = (target: object, members: object): void => {
  const names = ownKeys(members);
  for (let index = 0; index < names.length; index++) {
    const descriptor = getOwnPropertyDescriptor(members, names[index] as never);
    define(target, names[index], { ...descriptor, enumerable: false });
  }
};

/** An object like `JSON`. */
export const createNamespace = <Members extends object>(tag: string, members: Members): Members => {
  const namespace = {};
  defineMembers(namespace, members);
  defineTag(namespace, tag);
  return namespace as Members;
};

/** Gives a class its name, which minifying has taken, and its tag. */
export const nameClass = (constructor: { prototype: object }, name: string): void => {
  define(constructor, "name", { value: name });
  defineTag(constructor.prototype, name);
};

/** https://webidl.spec.whatwg.org/#interface-prototype-object */
export const nameInterface = (constructor: { prototype: object }, name: string): void => {
  nameClass(constructor, name);
  const names = ownKeys(constructor.prototype);
  for (let index = 0; index < names.length; index++) {
    const key = names[index];
    if (typeof key !== "string" || key === "constructor") continue;
    define(constructor.prototype, key, { enumerable: true });
  }
};

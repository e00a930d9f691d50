// https://tc39.es/ecma262/#sec-operations-on-objects

import {
  arrayIncludes,
  construct,
  defineProperty,
  freeze,
  getPrototypeOf,
  NativeProxy,
  objectPrototype,
  ownKeys,
  propertyIsEnumerable,
  setPrototypeOf,
  toObject,
} from "./primordials.js";

export type Callable = (this: unknown, ...values: unknown[]) => unknown;
export type Constructor = new (...values: unknown[]) => object;
export type Properties = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Properties =>
  typeof value === "object" ? value !== null : typeof value === "function";

const constructsNothing = { __proto__: null, construct: () => constructsNothing };

/** https://tc39.es/ecma262/#sec-isconstructor */
export const isConstructor = (value: unknown): value is Constructor => {
  if (typeof value !== "function") return false;
  try {
    construct(new NativeProxy(value, constructsNothing), []);
    return true;
  } catch {
    return false;
  }
};

/** https://tc39.es/ecma262/#sec-topropertykey, except that a number stays a number. */
export const toPropertyKey = (value: unknown): PropertyKey => {
  if (typeof value === "string" || typeof value === "number" || typeof value === "symbol") {
    return value;
  }
  return ownKeys({ [value as string]: null })[0];
};

export interface Attributes {
  readonly writable: boolean;
  readonly enumerable: boolean;
  readonly configurable: boolean;
}

export const asField: Attributes = { writable: true, enumerable: true, configurable: true };
export const asMethod: Attributes = { writable: true, enumerable: false, configurable: true };
export const asName: Attributes = { writable: false, enumerable: false, configurable: true };
export const asConstant: Attributes = { writable: false, enumerable: false, configurable: false };

/** A descriptor that inherits nothing from a patched `Object.prototype`. */
export const DataDescriptor = class {
  value: unknown;
  writable: boolean;
  enumerable: boolean;
  configurable: boolean;

  constructor(value: unknown, { writable, enumerable, configurable }: Attributes) {
    this.value = value;
    this.writable = writable;
    this.enumerable = enumerable;
    this.configurable = configurable;
  }
};
setPrototypeOf(DataDescriptor.prototype, null);

/** https://tc39.es/ecma262/#sec-createdatapropertyorthrow */
export const defineData = (
  object: object,
  key: PropertyKey,
  value: unknown,
  attributes: Attributes = asField,
): void => {
  defineProperty(object, key, new DataDescriptor(value, attributes));
};

/** Defines one half of an accessor, and keeps the other. */
export const defineAccessor = (
  object: object,
  key: PropertyKey,
  half: "get" | "set",
  callable: unknown,
  enumerable: boolean,
): void => {
  const descriptor = { __proto__: null, [half]: callable, enumerable, configurable: true };
  defineProperty(object, key, descriptor);
};

/** A faster `defineData` for a plain, extensible object that the engine is filling. */
export const defineOnLiteral = (object: Properties, key: PropertyKey, value: unknown): void => {
  // An assignment would ask the prototype, so it serves only where that has nothing to say.
  if (getPrototypeOf(object) === objectPrototype && !(key in object)) object[key] = value;
  else defineData(object, key, value);
};

/** https://tc39.es/ecma262/#sec-copydataproperties */
export const copyDataProperties = (
  target: Properties,
  source: unknown,
  excluded: readonly PropertyKey[] | null,
): Properties => {
  const from = toObject(source);
  const keys = ownKeys(from);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (excluded !== null && isAmong(excluded, key)) continue;
    if (propertyIsEnumerable(from, key)) defineOnLiteral(target, key, from[key]);
  }
  return target;
};

const isAmong = (keys: readonly PropertyKey[], key: string | symbol): boolean =>
  arrayIncludes(keys, key) ||
  (typeof key === "string" && `${+key}` === key && arrayIncludes(keys, +key));

/** The `name` that https://tc39.es/ecma262/#sec-setfunctionname makes of a key. */
export const functionNameOf = (key: PropertyKey): string =>
  typeof key === "symbol" ? { [key]: () => {} }[key].name : `${key}`;

/** https://tc39.es/ecma262/#sec-gettemplateobject. It takes over both arrays. */
export const createTemplateObject = (cooked: (string | undefined)[], raw: string[]): object => {
  defineData(cooked, "raw", freeze(raw), asConstant);
  return freeze(cooked);
};

/**
 * Its `new` gives back the argument, so a subclass adds its private fields to any object. Write
 * the subclass's constructor out: Node 20's default one calls a patched array iterator.
 */
export class Stamp {
  constructor(target: object) {
    return target;
  }
}

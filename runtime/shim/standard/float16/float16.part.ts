// https://tc39.es/proposal-float16array/, for an engine without it.

import { environment } from "../../environment.js";
import { type Inspect, customInspect } from "../../inspect/options.js";
import { mapList } from "../../../engine/lists.js";
import {
  apply,
  construct,
  dataViewGetUint16,
  dataViewSetUint16,
  getPrototypeOf,
  isView,
  setPrototypeOf,
  typedArrayName,
} from "../../../engine/primordials.js";
import { listOf, open } from "../../support/iteration.js";
import { kindOf, tagOf } from "../../support/kinds.js";
import {
  type Properties,
  getMethod,
  isConstructor,
  isObject,
  prototypeFrom,
  requireCallable,
  toLength,
  toNumber,
} from "../../support/operations.js";
import { define, defineHidden, defineMembers } from "../../support/properties.js";
import { deferredBits, fromBits, toBits } from "./bits.js";
import { readingMethods } from "./reading.js";
import { type Elements, checkedLength, isFloat16Array, nativeOf, wrap } from "./storage.js";
import { type Float16Constructor, createTypedArray, filled, writingMethods } from "./writing.js";

const itemsOf = (source: unknown): ArrayLike<unknown> => {
  const method = getMethod(source, Symbol.iterator);
  return method === undefined
    ? (Object(source) as ArrayLike<unknown>)
    : listOf(open(source, method));
};

const isBuffer = (value: object): boolean =>
  kindOf(value) === "ArrayBuffer" || tagOf(value) === "SharedArrayBuffer";

function Float16Array(source: unknown, offset: unknown, length: unknown): Elements {
  if (new.target === undefined) throw new TypeError("Constructor Float16Array requires 'new'");
  const allocate = (values: unknown[], prototype?: object): Elements => {
    const storage = construct(Uint16Array, values);
    setPrototypeOf(storage, prototype ?? prototypeFrom(new.target, Float16Array.prototype));
    return wrap(storage as never, values.length === 3 && length === undefined);
  };
  if (!isObject(source)) return allocate([source]);
  const prototype = prototypeFrom(new.target, Float16Array.prototype);
  const isTyped = isFloat16Array(source) || typedArrayName(source) !== undefined;
  if (!isTyped && isBuffer(source)) return allocate([source, offset, length], prototype);
  const items = isTyped ? (source as object as ArrayLike<unknown>) : itemsOf(source);
  const count = isTyped ? checkedLength(nativeOf(source)) : toLength(items.length);
  const array = allocate([count], prototype);
  for (let index = 0; index < count; index++) array[index] = items[index] as number;
  return array;
}

const statics = {
  of(...items: unknown[]): Elements {
    return filled(createTypedArray(this, [items.length]), items);
  },
  from(source: unknown, mapper: unknown = undefined, receiver: unknown = undefined): Elements {
    if (!isConstructor(this)) throw new TypeError("The receiver is not a constructor");
    const convert = mapper === undefined ? (item: unknown) => item : requireCallable(mapper);
    const items = itemsOf(source);
    const length = toLength(items.length);
    const array = createTypedArray(this, [length]);
    for (let index = 0; index < length; index++) {
      array[index] = apply(convert, receiver, [items[index], index]) as number;
    }
    return array;
  },
};

const { prototype } = Float16Array as { prototype: Properties };
setPrototypeOf(Float16Array, getPrototypeOf(Uint16Array));
setPrototypeOf(prototype, getPrototypeOf(Uint16Array.prototype));
define(Float16Array, "name", { value: "Float16Array" });
define(Float16Array, "prototype", { writable: false });
define(Float16Array, "BYTES_PER_ELEMENT", { value: 2 });
define(prototype, "BYTES_PER_ELEMENT", { value: 2 });
define(prototype, Symbol.toStringTag, { get: () => "Float16Array", configurable: true });
defineMembers(Float16Array, statics);
defineMembers(prototype, readingMethods);
defineMembers(prototype, writingMethods(Float16Array as object as Float16Constructor));
defineHidden(prototype, Symbol.iterator, prototype.values);
// A console would look behind the proxy, and show the bits.
defineMembers(prototype, {
  [customInspect](this: ArrayLike<number>, _depth: unknown, options: object, inspect: Inspect) {
    return `Float16Array(${this.length}) ${inspect(
      mapList(this, (element) => element),
      options,
    )}`;
  },
});

// A bundle leaves its host's members as they are.
if (environment.host !== null && (ArrayBuffer as object as Properties).isView === isView) {
  defineMembers(ArrayBuffer, { isView: (value: unknown) => isView(nativeOf(value)) });
}

export const part = {
  isFloat16Array,
  Float16Array,
  Math: { f16round: (value: unknown): number => fromBits(toBits(toNumber(value))) },
  "DataView.prototype": {
    getFloat16(this: DataView, offset: number, isLittleEndian: boolean): number {
      return fromBits(dataViewGetUint16(this, offset, isLittleEndian));
    },
    setFloat16(this: DataView, offset: number, value: unknown, isLittleEndian: boolean): void {
      dataViewSetUint16(this, offset, deferredBits(value), isLittleEndian);
    },
  },
};

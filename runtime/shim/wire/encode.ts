import { collectionTagOf, isTaggedScalar } from "../formats/yaml/tagged.js";
import {
  arrayJoin,
  arrayPush,
  constructors,
  dateGetTime,
  getPrototypeOf,
  isArray,
  jsonStringify,
  mapForEach,
  mapGet,
  mapHas,
  mapSet,
  objectKeys,
  sameValue,
  setAdd,
  setForEach,
  setHas,
  stringSlice,
} from "../../engine/primordials.js";
import { bytesToBinary, rangeOf } from "../support/bytes.js";
import { hasHiddenState, kindOf, regExpParts, tagOf, unbox } from "../support/kinds.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { type Properties, toText } from "../support/operations.js";
import { ownValue } from "../support/properties.js";
import { matches } from "../support/text.js";
import { type FunctionId, type Slot, type WireRecord, graphMarker } from "./format.js";

const { Map, Set, TypeError, Uint8Array } = constructors;

export interface EncodeOptions {
  /** What the value is called in a message. */
  readonly path?: string;
  /** Gives a function an id. Without it a function cannot be copied. */
  readonly onFunction?: (
    callable: (...values: never[]) => unknown,
    path: string,
    holder: unknown,
  ) => FunctionId;
  /** As JSON does: a property that holds a function is left out, and any other is null. */
  readonly dropsFunctions?: boolean;
  /** Whether an object is to be frozen when it is decoded. */
  readonly isFrozen?: (value: object) => boolean;
}

/** An object whose record is still to be written, and the way to it. */
interface Visit {
  readonly value: object;
  readonly parent: Visit | null;
  readonly key: string;
}

const jsonDepthLimit = 200;

const isJsonNumber = (value: number): boolean => value - value === 0 && !sameValue(value, -0);

/** Looks at data properties alone, so that no getter runs twice. */
const isJsonTree = (value: unknown, seen: Set<unknown>, depth: number): boolean => {
  if (typeof value === "number") return isJsonNumber(value);
  if (typeof value === "string" || typeof value === "boolean" || value === null) return true;
  if (typeof value !== "object" || depth > jsonDepthLimit || setHas(seen, value)) return false;
  setAdd(seen, value);
  const names = objectKeys(value);
  const isPlain = isArray(value)
    ? names.length === value.length &&
      (value.length === 0 || names[names.length - 1] === `${value.length - 1}`)
    : kindOf(value) === "Object";
  if (!isPlain || "toJSON" in value || collectionTagOf(value) !== null) return false;
  for (let index = 0; index < names.length; index++) {
    if (!isJsonTree(ownValue(value, names[index]), seen, depth + 1)) return false;
  }
  return true;
};

/** `JSON.stringify` would call a `toJSON` that the program has put on arrays. */
const writeList = (value: unknown): string =>
  isArray(value) ? `[${arrayJoin(mapList(value, writeList), ",")}]` : jsonStringify(value);

const pathOf = (parent: Visit | null, key: string): string => {
  let path = "";
  for (; parent !== null; key = parent.key, parent = parent.parent) {
    if (matches(/^\d+$/, key)) path = `[${key}]${path}`;
    else path = (matches(/^[\w$]+$/, key) ? `.${key}` : `[${jsonStringify(key)}]`) + path;
  }
  return key === "" && path[0] === "." ? stringSlice(path, 1) : key + path;
};

const encodeGraph = (root: unknown, options: EncodeOptions): string => {
  const { onFunction, dropsFunctions, isFrozen, path = "value" } = options;
  const indices = new Map<unknown, number>();
  const visits: Visit[] = [];

  const refuse = (what: string, parent: Visit | null, key: string): never => {
    throw new TypeError(`${pathOf(parent, key)} is ${what}, which cannot be copied`);
  };

  const slotOf = (value: unknown, parent: Visit | null, key: string): Slot => {
    if (value === undefined) return ["undefined", ""];
    if (dropsFunctions && typeof value === "function")
      return parent === null ? ["undefined", ""] : null;
    if (typeof value === "bigint") return ["bigint", `${value}`];
    if (typeof value === "symbol") return refuse("a symbol", parent, key);
    if (typeof value === "number" && !isJsonNumber(value)) {
      return ["number", value === 0 ? "-0" : `${value}`];
    }
    if ((typeof value !== "object" && typeof value !== "function") || value === null) {
      return value as Slot;
    }
    if (!mapHas(indices, value)) {
      mapSet(indices, value, arrayPush(visits, { value, parent, key }) - 1);
    }
    return [mapGet(indices, value) as number];
  };

  const recordOf = (visit: Visit): WireRecord => {
    const { value, parent, key } = visit;
    if (typeof value === "function") {
      if (onFunction === undefined) return refuse("a function", parent, key);
      return ["Function", onFunction(value as () => unknown, pathOf(parent, key), parent?.value)];
    }
    const slots: Slot[] = [];
    const add = (item: unknown, name = `${slots.length}`) =>
      arrayPush(slots, slotOf(item, visit, name));
    const properties = (): Slot[] => {
      forEachIn(objectKeys(value), (name) => {
        const item = (value as Properties)[name];
        if (dropsFunctions && typeof item === "function" && !isArray(value)) return;
        add(name);
        add(item, name);
      });
      return slots;
    };
    const kind = kindOf(value);
    switch (kind) {
      case "Object":
        if (isTaggedScalar(value))
          return ["YamlScalar", slotOf(value.value, visit, ""), value.tagName];
        if (isFrozen?.(value)) return ["Frozen", properties()];
        return ["Object", properties(), collectionTagOf(value)];
      case "Array":
        return ["Array", properties(), collectionTagOf(value), (value as unknown[]).length];
      case "Error": {
        const { name, message, cause } = value as Error;
        if (cause !== undefined) arrayPush(slots, "cause", slotOf(cause, visit, "cause"));
        return ["Error", properties(), toText(name), toText(message)];
      }
      case "Map":
        mapForEach(value as Map<unknown, unknown>, (item, name) => {
          const label = typeof name === "string" ? name : `${slots.length / 2}`;
          add(name, label);
          add(item, label);
        });
        return ["Map", slots];
      case "Set":
        setForEach(value as Set<unknown>, (item) => add(item));
        return ["Set", slots];
      case "Date":
        return ["Date", slotOf(dateGetTime(value as Date), visit, "")];
      case "RegExp": {
        const { source, flags } = regExpParts(value as RegExp);
        return ["RegExp", source, flags];
      }
      case "ArrayBuffer":
        return ["ArrayBuffer", bytesToBinary(new Uint8Array(value as ArrayBuffer))];
      case "TypedArray":
      case "DataView": {
        const { buffer, offset, byteLength } = rangeOf(value as ArrayBufferView);
        const whole = new Uint8Array(buffer);
        // A view of part of a buffer must not carry the rest across: Node pools its buffers.
        const isWhole = rangeOf(whole).byteLength === byteLength && kindOf(buffer) !== "Tagged";
        const own = isWhole
          ? buffer
          : rangeOf(new Uint8Array(new Uint8Array(buffer, offset, byteLength))).buffer;
        return ["View", tagOf(value), slotOf(own, visit, "buffer")];
      }
      case "Tagged":
        if (getPrototypeOf(value) === null || !hasHiddenState(value))
          return ["Object", properties(), null];
        return refuse(`an instance of ${tagOf(value)}`, parent, key);
      default:
        return ["Boxed", slotOf(unbox(value, kind), visit, "")];
    }
  };

  const rootSlot = slotOf(root, null, path);
  // `visits` grows as it is mapped, so depth costs no stack.
  return graphMarker + writeList([rootSlot, mapList(visits, recordOf)]);
};

/** Throws a TypeError that names the path of a value that cannot be copied. */
export const encode = (value: unknown, options: EncodeOptions = {}): string => {
  const own = { __proto__: null, ...options };
  const isPlain = own.isFrozen === undefined && isJsonTree(value, new Set(), 0);
  return isPlain ? jsonStringify(value) : encodeGraph(value, own);
};

import { append, forEachIn, mapList } from "../../engine/lists.js";
import {
  apply,
  arrayJoin,
  constructors,
  isArray,
  jsonStringify,
  mapGet,
  mapHas,
  mapSet,
  objectPrototype,
  stringSlice,
} from "../../engine/primordials.js";
import type { FunctionId, Slot } from "../copy/records.js";
import { type Place, type Rules, omitted, serialize } from "../copy/serialize.js";
import { isDetached, isInBounds } from "../copy/views.js";
import { kindOf, tagOf } from "../support/kinds.js";
import { type Properties, toText } from "../support/operations.js";
import { isEnumerable, ownValue } from "../support/properties.js";
import { collectionTagOf, isTaggedScalar } from "../support/tagged-values.js";
import { matches } from "../support/text.js";
import { type BufferOptions, createBufferWriter } from "./buffers.js";
import { type WireRecord, graphMarker, textTypes } from "./format.js";
import { isJsonTree } from "./json-tree.js";
import { type Spend, createMeter, sizeOf } from "./size.js";

const { Map, TypeError } = constructors;

export interface EncodeOptions extends BufferOptions {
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
  readonly maxSize?: number;
}

const writeEachItem = (value: unknown): string =>
  isArray(value) ? `[${arrayJoin(mapList(value, writeEachItem), ",")}]` : jsonStringify(value);

/** `JSON.stringify` would call a `toJSON` that the program has put on arrays. */
const writeList = (list: unknown[]): string =>
  "toJSON" in list ? writeEachItem(list) : jsonStringify(list);

const pathOf = (place: Place): string => {
  let path = "";
  for (; place.parent !== null; place = place.parent) {
    const key = `${place.key}`;
    if (matches(/^\d+$/, key)) path = `[${key}]${path}`;
    else path = (matches(/^[\w$]+$/, key) ? `.${key}` : `[${jsonStringify(key)}]`) + path;
  }
  return place.key === "" && path[0] === "." ? stringSlice(path, 1) : place.key + path;
};

const refuse = (what: string, place: Place): never => {
  throw new TypeError(`${pathOf(place)} is ${what}, which cannot be copied`);
};

/** The `toJSON` that speaks for an object, unless the object can cross as it is. */
const jsonMethodOf = (value: object, keepsFunctions: boolean): (() => unknown) | null => {
  if (!("toJSON" in value)) return null;
  const kind = kindOf(value);
  if (kind !== "Object" && (kind !== "Tagged" || matches(textTypes, tagOf(value)))) return null;
  if (isTaggedScalar(value) || (keepsFunctions && isEnumerable(value, "toJSON"))) return null;
  const method = value.toJSON;
  const isOwn = typeof method === "function" && method !== ownValue(objectPrototype, "toJSON");
  return isOwn ? (method as () => unknown) : null;
};

const encodeGraph = (root: unknown, name: string, options: EncodeOptions, spend: Spend): string => {
  const { onFunction, dropsFunctions, isFrozen } = options;
  const buffers = createBufferWriter(options, spend);
  const standIns = new Map<object, unknown>();
  let count = 0;

  const standInFor = (value: object, key: string): unknown => {
    if (mapHas(standIns, value)) return mapGet(standIns, value);
    const method = jsonMethodOf(value, onFunction !== undefined);
    if (method === null) return value;
    mapSet(standIns, value, apply(method, value, [key]));
    return mapGet(standIns, value);
  };

  const rules: Rules<WireRecord> = {
    refuse,

    substitute(given, parent, key) {
      const hasJson = typeof given === "object" && given !== null && "toJSON" in given;
      const value = hasJson ? standInFor(given, parent === null ? "" : `${key}`) : given;
      spend(sizeOf(value) + (typeof key === "string" ? key.length : 0));
      if (!dropsFunctions || typeof value !== "function") return value;
      if (parent === null) return undefined;
      return isArray(parent.value) ? null : omitted;
    },

    recordOf(place, kind, { slotOf, propertiesOf }) {
      const { value } = place;
      const index = count++;
      switch (kind) {
        case "Function":
          if (onFunction === undefined) return null;
          return [
            "Function",
            onFunction(value as () => unknown, pathOf(place), place.parent?.value),
          ];
        case "Object":
          if (isTaggedScalar(value)) {
            return ["YamlScalar", slotOf(value.value, place, "value"), value.tagName];
          }
          if (isFrozen?.(value)) return ["Frozen", propertiesOf(place)];
          return ["Object", propertiesOf(place), collectionTagOf(value)];
        case "Array":
          return ["Array", propertiesOf(place), collectionTagOf(value), (value as []).length];
        case "Error": {
          const { name: type, message, cause } = value as Properties;
          const slots: Slot[] = cause === undefined ? [] : ["cause", slotOf(cause, place, "cause")];
          forEachIn(propertiesOf(place), (slot) => append(slots, slot));
          spend(sizeOf(message));
          return ["Error", slots, toText(type), toText(message)];
        }
        case "Tagged": {
          if (!matches(textTypes, tagOf(value))) return null;
          const text = toText(value);
          spend(text.length);
          return ["Text", tagOf(value), text];
        }
        case "ArrayBuffer":
          if (isDetached(value as ArrayBuffer)) refuse("a detached ArrayBuffer", place);
          buffers.addBuffer(value as ArrayBuffer, index);
          return ["ArrayBuffer", ""];
        case "TypedArray":
        case "DataView":
          if (!isInBounds(value as ArrayBufferView)) {
            refuse("a view whose buffer is detached or too short", place);
          }
          buffers.addView(value as ArrayBufferView, index);
          return ["View", "", null];
        default:
          return null;
      }
    },
  };

  const serialized = serialize(root, name, rules);
  const attached = buffers.finish(serialized[1]);
  return graphMarker + writeList(serialized) + (attached === "" ? "" : `\n${attached}`);
};

/**
 * Throws a TypeError that names the path of a value that cannot be copied, or a RangeError if
 * it is too large.
 */
export const encode = (value: unknown, options: EncodeOptions = {}): string => {
  const own = { __proto__: null, ...options };
  const { path = "value", maxSize = Infinity } = own;
  const meter = (): Spend => createMeter(maxSize, path || "The value");
  const isPlain = own.isFrozen === undefined && isJsonTree(value, meter());
  return isPlain ? jsonStringify(value) : encodeGraph(value, path, own, meter());
};

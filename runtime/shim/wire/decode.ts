import { tagCollection, tagScalar } from "../formats/yaml/tagged.js";
import {
  constructors,
  copyable,
  freeze,
  isArray,
  jsonParse,
  mapSet,
  setAdd,
  stringEndsWith,
  stringSlice,
  typedArrayBuffer,
} from "../../engine/primordials.js";
import { binaryToBytes } from "../support/bytes.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { defineHidden, setData } from "../support/properties.js";
import { type FunctionId, type Slot, type WireRecord, graphMarker } from "./format.js";

const { Array, BigInt, Map, Object, RegExp, Set, TypeError } = constructors;

export interface DecodeOptions {
  /** The function for an id that `onFunction` gave. */
  toFunction?(id: FunctionId): unknown;
}

type Constructors = Record<string, (new (value: unknown) => object) | undefined>;

const createError = (name: string, message: string): object => {
  const known = stringEndsWith(name, "Error")
    ? (copyable as object as Constructors)[name]
    : undefined;
  const error = new (known ?? copyable.Error)(message);
  if (known === undefined) defineHidden(error, "name", name);
  return error;
};

const createView = (type: string, buffer: unknown): object => {
  const isView = type === "DataView" || stringEndsWith(type, "Array");
  const table = (type === "Float16Array" ? globalThis : copyable) as object as Constructors;
  const View = isView ? table[type] : undefined;
  if (View === undefined) throw new TypeError(`This host has no ${type}`);
  return new View(buffer);
};

const decodeGraph = (root: Slot, records: WireRecord[], options: DecodeOptions): unknown => {
  let values: unknown[] = [];

  const valueOf = (slot: Slot): unknown => {
    if (!isArray(slot)) return slot;
    if (slot.length === 1) return values[slot[0]];
    if (slot[0] === "undefined") return undefined;
    return slot[0] === "bigint" ? BigInt(slot[1]) : +slot[1];
  };

  const create = (record: WireRecord): unknown => {
    switch (record[0]) {
      case "Object":
      case "Frozen":
        return {};
      case "Array":
        return new Array(record[3]);
      case "YamlScalar":
        return tagScalar(valueOf(record[1]), record[2]);
      case "Map":
        return new Map();
      case "Set":
        return new Set();
      case "Error":
        return createError(record[2], record[3]);
      case "Date":
        return new copyable.Date(valueOf(record[1]) as number);
      case "Boxed":
        return Object(valueOf(record[1]));
      case "RegExp":
        return new RegExp(record[1], record[2]);
      case "ArrayBuffer":
        return typedArrayBuffer(binaryToBytes(record[1]));
      case "Function":
        return options.toFunction?.(record[1]);
      case "View":
        // Made once its buffer exists.
        return undefined;
    }
  };

  const fill = (record: WireRecord, index: number): void => {
    const kind = record[0];
    const target = values[index] as object;
    if (kind === "Set") {
      forEachIn(record[1], (slot) => setAdd(target as Set<unknown>, valueOf(slot)));
    } else if (
      kind === "Map" ||
      kind === "Object" ||
      kind === "Frozen" ||
      kind === "Array" ||
      kind === "Error"
    ) {
      const slots = record[1];
      for (let position = 0; position < slots.length; position += 2) {
        const key = valueOf(slots[position]);
        const value = valueOf(slots[position + 1]);
        if (kind === "Map") mapSet(target as Map<unknown, unknown>, key, value);
        else if (kind === "Error" && key === "cause") defineHidden(target, key, value);
        else setData(target, key as string, value);
      }
      if (kind === "Frozen") freeze(target);
      const yamlTag = kind === "Object" || kind === "Array" ? record[2] : null;
      if (yamlTag !== null) tagCollection(target, yamlTag);
    }
  };

  values = mapList(records, create);
  forEachIn(records, (record, index) => {
    if (record[0] === "View") values[index] = createView(record[1], valueOf(record[2]));
  });
  forEachIn(records, fill);
  return valueOf(root);
};

export const decode = (text: string, options: DecodeOptions = {}): unknown => {
  if (text[0] !== graphMarker) return jsonParse(text);
  const graph = jsonParse(stringSlice(text, 1)) as [Slot, WireRecord[]];
  return decodeGraph(graph[0], graph[1], options);
};

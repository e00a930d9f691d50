// https://html.spec.whatwg.org/multipage/structured-data.html#structureddeserialize

import { forEachIn, mapList } from "../../engine/lists.js";
import {
  constructors,
  copyable,
  freeze,
  isArray,
  mapSet,
  setAdd,
  stringEndsWith,
} from "../../engine/primordials.js";
import { defineHidden, setData } from "../support/properties.js";
import { tagCollection } from "../support/tagged-values.js";
import type { CommonRecord, OwnRecord, Serialized, Slot } from "./records.js";

const { Array, BigInt, Map, Object, RegExp, Set, TypeError } = constructors;

export type Constructors = Record<string, (new (...values: unknown[]) => object) | undefined>;

export interface Makers<Own extends OwnRecord> {
  /** The value of a record that is not common. `valueOf` reads only primitives as yet. */
  create(record: Own, valueOf: (slot: Slot) => unknown): unknown;
  /** A global that not every engine has. */
  global(name: string): unknown;
}

export const deserialize = <Own extends OwnRecord>(
  serialized: Serialized<Own>,
  makers: Makers<Own>,
): unknown => {
  const records = serialized[1] as CommonRecord[];
  let values: unknown[] = [];

  const valueOf = (slot: Slot): unknown => {
    if (!isArray(slot)) return slot;
    if (slot.length === 1) return values[slot[0]];
    if (slot[0] === "undefined") return undefined;
    return slot[0] === "bigint" ? BigInt(slot[1]) : +slot[1];
  };

  const create = (record: CommonRecord): unknown => {
    switch (record[0]) {
      case "Object":
      case "Frozen":
        return {};
      case "Array":
        return new Array(record[3]);
      case "Map":
        return new Map();
      case "Set":
        return new Set();
      case "Date":
        return new copyable.Date(valueOf(record[1]) as number);
      case "Boxed":
        return Object(valueOf(record[1]));
      case "RegExp":
        return new RegExp(record[1], record[2]);
      case "View":
        // Made once its buffer exists.
        return undefined;
      default:
        return makers.create(record, valueOf);
    }
  };

  const createView = (record: CommonRecord, index: number): void => {
    if (record[0] !== "View") return;
    const type = record[1];
    const isView = type === "DataView" || stringEndsWith(type, "Array");
    const known = isView ? (copyable as object as Constructors)[type] : undefined;
    const View = type === "Float16Array" ? (makers.global(type) as typeof known) : known;
    if (View === undefined) throw new TypeError(`This host has no ${type}`);
    const buffer = valueOf(record[2]);
    values[index] =
      record.length === 3 ? new View(buffer) : new View(buffer, record[3], record[4] ?? undefined);
  };

  const fillProperties = (target: object, slots: Slot[], isError: boolean): void => {
    for (let position = 0; position < slots.length; position += 2) {
      const key = slots[position] as string;
      const value = valueOf(slots[position + 1]);
      if (isError && key === "cause") defineHidden(target, key, value);
      else setData(target, key, value);
    }
  };

  const fill = (record: OwnRecord, index: number): void => {
    const kind = record[0];
    const slots = record[1] as Slot[];
    const target = values[index] as Map<unknown, unknown> & Set<unknown>;
    if (kind === "Object" || kind === "Array") {
      fillProperties(target, slots, false);
      if (record[2] !== null) tagCollection(target, record[2] as string);
    } else if (kind === "Error" || kind === "Frozen") {
      fillProperties(target, slots, kind === "Error");
      if (kind === "Frozen") freeze(target);
    } else if (kind === "Set") {
      forEachIn(slots, (slot) => setAdd(target, valueOf(slot)));
    } else if (kind === "Map") {
      for (let position = 0; position < slots.length; position += 2) {
        mapSet(target, valueOf(slots[position]), valueOf(slots[position + 1]));
      }
    }
  };

  values = mapList(records, create);
  forEachIn(records, createView);
  forEachIn(records, fill);
  return valueOf(serialized[0]);
};

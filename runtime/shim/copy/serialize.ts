// The one walk that takes a value apart, for `structuredClone` and for the wire.
// https://html.spec.whatwg.org/multipage/structured-data.html#structuredserializeinternal

import { append, forEachIn, mapList } from "../../engine/lists.js";
import {
  constructors,
  dateGetTime,
  hasOwn,
  mapForEach,
  mapGet,
  mapSet,
  objectKeys,
  sameValue,
  setForEach,
} from "../../engine/primordials.js";
import { type Kind, hasHiddenState, kindOf, regExpParts, tagOf, unbox } from "../support/kinds.js";
import type { Properties } from "../support/operations.js";
import type { CommonRecord, OwnRecord, Serialized, Slot } from "./records.js";

const { Map } = constructors;

/** A value, and the way to it. The root's key is its name. */
export interface Place<Value = unknown> {
  readonly value: Value;
  readonly parent: Place | null;
  readonly key: string | number;
}

/** Where the copiers differ. */
export interface Rules<Own extends OwnRecord> {
  /** What is copied in a value's stead. It is asked each time that the value is met. */
  substitute(value: unknown, parent: Place | null, key: string | number): unknown;
  /** Null leaves an object to the common rules, which know no function, error, buffer or view. */
  recordOf(place: Place<object>, kind: Kind | "Function", walk: Walk): CommonRecord | Own | null;
  refuse(what: string, place: Place): never;
}

export interface Walk {
  slotOf(value: unknown, parent: Place | null, key: string | number): Slot;
  /** The enumerable ones. */
  propertiesOf(place: Place<object>): Slot[];
}

/** What `substitute` gives for a property that is to be left out. */
export const omitted = {};

export const isJsonNumber = (value: number): boolean =>
  value - value === 0 && !sameValue(value, -0);

export const serialize = <Own extends OwnRecord>(
  root: unknown,
  name: string,
  rules: Rules<Own>,
): Serialized<Own> => {
  const references = new Map<unknown, Slot>();
  const places: Place<object>[] = [];

  const slotAt = (value: unknown, parent: Place | null, key: string | number): Slot => {
    if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
    if (typeof value === "number") {
      return isJsonNumber(value) ? value : ["number", value === 0 ? "-0" : `${value}`];
    }
    if (value === undefined) return ["undefined", ""];
    if (typeof value === "bigint") return ["bigint", `${value}`];
    if (typeof value === "symbol") return rules.refuse("a symbol", { value, parent, key });
    if (value === omitted) return null;
    let reference = mapGet(references, value);
    if (reference === undefined) {
      reference = [places.length];
      mapSet(references, value, reference);
      append(places, { value, parent, key });
    }
    return reference;
  };

  const walk: Walk = {
    slotOf: (value, parent, key) => slotAt(rules.substitute(value, parent, key), parent, key),

    propertiesOf(place) {
      const slots: Slot[] = [];
      forEachIn(objectKeys(place.value), (key) => {
        // A getter may have deleted it.
        if (!hasOwn(place.value, key)) return;
        const value = rules.substitute((place.value as Properties)[key], place, key);
        if (value === omitted) return;
        append(slots, key);
        append(slots, slotAt(value, place, key));
      });
      return slots;
    },
  };

  const commonRecordOf = (place: Place<object>, kind: Kind | "Function"): CommonRecord => {
    const { value } = place;
    const slots: Slot[] = [];
    switch (kind) {
      case "Array": {
        const { length } = value as unknown[];
        return ["Array", walk.propertiesOf(place), null, length];
      }
      case "Map":
        mapForEach(value as Map<unknown, unknown>, (item, key) => {
          const label = typeof key === "string" ? key : slots.length / 2;
          append(slots, walk.slotOf(key, place, label));
          append(slots, walk.slotOf(item, place, label));
        });
        return ["Map", slots];
      case "Set":
        setForEach(value as Set<unknown>, (item) =>
          append(slots, walk.slotOf(item, place, slots.length)),
        );
        return ["Set", slots];
      case "Date":
        return ["Date", slotAt(dateGetTime(value as Date), place, "")];
      case "RegExp": {
        const { source, flags } = regExpParts(value as RegExp);
        return ["RegExp", source, flags];
      }
      case "Boolean":
      case "Number":
      case "String":
      case "BigInt":
        return ["Boxed", walk.slotOf(unbox(value, kind), place, "")];
      case "Function":
        return rules.refuse("a function", place);
      default:
        if (kind === "Object" || !hasHiddenState(value)) {
          return ["Object", walk.propertiesOf(place), null];
        }
        return rules.refuse(`an instance of ${tagOf(value)}`, place);
    }
  };

  const recordOf = (place: Place<object>): CommonRecord | Own => {
    const kind = typeof place.value === "function" ? "Function" : kindOf(place.value);
    return rules.recordOf(place, kind, walk) ?? commonRecordOf(place, kind);
  };

  // `places` grows as it is mapped, so depth costs no stack.
  return [walk.slotOf(root, null, name), mapList(places, recordOf)];
};

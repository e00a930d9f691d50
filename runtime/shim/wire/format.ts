// A structured copy as a string. A tree that JSON can hold is written as JSON.
// Anything else is `#` and then, as JSON, `[root, records]`: one record for each
// object, so that shared and cyclic references survive.

/** A string, boolean, null or ordinary number is itself; `[index]` names a record. */
export type Slot =
  | string
  | number
  | boolean
  | null
  | [record: number]
  | [type: "undefined" | "number" | "bigint", text: string];

export type FunctionId = string | number;

export type WireRecord =
  /** Keys and values alternate. */
  | [kind: "Frozen" | "Map" | "Set", slots: Slot[]]
  | [kind: "Object", slots: Slot[], yamlTag: string | null]
  | [kind: "Array", slots: Slot[], yamlTag: string | null, length: number]
  | [kind: "YamlScalar", value: Slot, yamlTag: string]
  | [kind: "Error", slots: Slot[], name: string, message: string]
  | [kind: "Date" | "Boxed", value: Slot]
  | [kind: "RegExp", source: string, flags: string]
  | [kind: "ArrayBuffer", binary: string]
  | [kind: "View", type: string, buffer: Slot]
  | [kind: "Function", id: FunctionId];

export const graphMarker = "#";

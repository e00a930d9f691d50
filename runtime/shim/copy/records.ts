// A value taken apart: one record for each object, so that shared and cyclic references survive.
// Stored `.gbc` files hold these, so a kind of record never changes its meaning.

/** A string, boolean, null or ordinary number is itself; `[index]` names a record. */
export type Slot =
  | string
  | number
  | boolean
  | null
  | [record: number]
  | [type: "undefined" | "number" | "bigint", text: string];

export type FunctionId = string | number;

/** The kinds of record that every copy has. In `slots`, keys and values alternate, but in a set. */
export type CommonRecord =
  | [kind: "Frozen" | "Map" | "Set", slots: Slot[]]
  | [kind: "Object", slots: Slot[], tag: string | null]
  | [kind: "Array", slots: Slot[], tag: string | null, length: number]
  | [kind: "Date" | "Boxed", value: Slot]
  | [kind: "RegExp", source: string, flags: string]
  /** Without a range it shows all of its buffer; without a length it tracks the buffer's. */
  | [kind: "View", type: string, buffer: Slot]
  | [kind: "View", type: string, buffer: Slot, offset: number, length: number | null];

/** A kind of the copier's own. Those named `Error` have their properties second. */
export type OwnRecord = readonly [kind: string, ...fields: unknown[]];

export type Serialized<Own extends OwnRecord> = [root: Slot, records: (CommonRecord | Own)[]];

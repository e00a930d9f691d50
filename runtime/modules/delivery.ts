// How a child hands modules over. Payloads are large and are mostly JSON themselves, so
// they follow one line of JSON as they are, and nobody has to escape them or read them twice.

import type { LinkedModule } from "../../compiler/modules/link.js";
import { mapList } from "../engine/lists.js";
import { jsonParse, stringIndexOf, stringSlice } from "../engine/primordials.js";

export interface DeliveredModule extends LinkedModule {
  /** For the backend, or for `decodeValues` in a values module. */
  readonly payload: string;
  /** The names of a values module's values, which come as an array or as an object. */
  readonly exportNames?: readonly string[];
  /** Nothing can import a session's entry, so the linker does not keep it. */
  readonly isTransient?: boolean;
}

/** The module asked for, and all that are new with it. */
export interface Delivery {
  readonly id: string;
  readonly modules: readonly DeliveredModule[];
}

interface Header {
  readonly id: string;
  readonly modules: readonly (Omit<DeliveredModule, "payload"> & { readonly payload: number })[];
}

/** Outside the realm. */
export const writeDelivery = ({ id, modules }: Delivery): string => {
  const measured = modules.map((module) => ({ ...module, payload: module.payload.length }));
  const header: Header = { id, modules: measured };
  return `${JSON.stringify(header)}\n${modules.map(({ payload }) => payload).join("")}`;
};

export const readDelivery = (text: string): Delivery => {
  let offset = stringIndexOf(text, "\n") + 1;
  const { id, modules }: Header = jsonParse(stringSlice(text, 0, offset));
  const take = (length: number): string => stringSlice(text, offset, (offset += length));
  return {
    id,
    modules: mapList(modules, (module) => ({ ...module, payload: take(module.payload) })),
  };
};

// How a child hands modules over. Payloads are large, and a child keeps them from run to run, so
// each crosses by itself, as the very same string.

import type { LinkedModule } from "../../compiler/modules/link.js";
import { mapList } from "../engine/lists.js";
import { jsonParse } from "../engine/primordials.js";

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
  readonly modules: readonly Omit<DeliveredModule, "payload">[];
}

/** Outside the realm. */
export const describeDelivery = ({ id, modules }: Delivery): string =>
  JSON.stringify({ id, modules: modules.map((module) => ({ ...module, payload: undefined })) });

export const readDelivery = (text: string, payloadAt: (index: number) => string): Delivery => {
  const { id, modules }: Header = jsonParse(text);
  return {
    id,
    modules: mapList(modules, (module, index) => ({ ...module, payload: payloadAt(index) })),
  };
};

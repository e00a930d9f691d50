import { getOwnPropertyDescriptor, hasOwn } from "../../engine/primordials.js";
import type { Properties } from "../support/operations.js";
import { isEnumerable } from "../support/properties.js";
import type { Inspection } from "./options.js";
import { formatKey } from "./primitives.js";

/** An own getter is named, not run. */
export const formatPropertyValue = (
  owner: object,
  key: PropertyKey,
  level: number,
  inspection: Inspection,
): string => {
  const descriptor: PropertyDescriptor | undefined = getOwnPropertyDescriptor(owner, key);
  if (descriptor === undefined) return inspection.nested((owner as Properties)[key], level);
  if (hasOwn(descriptor, "value")) return inspection.nested(descriptor.value, level);
  if (descriptor.get === undefined) return descriptor.set === undefined ? "undefined" : "[Setter]";
  return descriptor.set === undefined ? "[Getter]" : "[Getter/Setter]";
};

export const formatProperty = (
  owner: object,
  key: PropertyKey,
  level: number,
  inspection: Inspection,
): string => {
  const name = formatKey(key, !hasOwn(owner, key) || isEnumerable(owner, key));
  try {
    return `${name}: ${formatPropertyValue(owner, key, level, inspection)}`;
  } catch (error) {
    const isNamespace = (owner as Properties)[Symbol.toStringTag] === "Module";
    if (isNamespace && error instanceof ReferenceError) return `${name}: <uninitialized>`;
    throw error;
  }
};

import { forEachIn, someIn } from "../engine/lists.js";
import { isPrototypeOf, jsonStringify, sameValue } from "../engine/primordials.js";
import { maxCrossingSize } from "../shim/wire/format.js";
import type { CompletionForm } from "./bridge.js";
import { toJson } from "./to-json.js";

export interface ValueReaders {
  readonly inspect: (value: unknown) => string;
  readonly encode: (value: unknown) => string;
}

const { prototype: promisePrototype } = Promise;

/** JSON is a valid encoding, and a simple result is not worth loading the encoder for. */
const isOwnJson = (value: unknown): boolean =>
  typeof value === "number"
    ? value - value === 0 && !sameValue(value, -0)
    : (typeof value === "string" && value.length < maxCrossingSize / 2) ||
      typeof value === "boolean";

/** A host that wants data gets a promise's value, so that a script may end in `main();`. */
export const isAwaitedFor = (wanted: readonly CompletionForm[], value: unknown): boolean =>
  someIn(wanted, (form) => form === "json" || form === "copy") &&
  isPrototypeOf(promisePrototype, value);

/** Fills `forms`. Throws if a promise is rejected, or the value cannot be copied. */
export const describeCompletion = async (
  value: unknown,
  wanted: readonly CompletionForm[],
  { inspect, encode }: ValueReaders,
  forms: Partial<Record<CompletionForm, string>>,
): Promise<void> => {
  const data = isAwaitedFor(wanted, value) ? await value : value;
  forEachIn(wanted, (form) => {
    if (form === "text") forms.text = typeof value === "string" ? value : inspect(value);
    else if (form === "literal") forms.literal = inspect(value);
    else if (form === "json") forms.json = toJson(data);
    else if (data !== undefined) forms.copy = isOwnJson(data) ? jsonStringify(data) : encode(data);
  });
};

import { requireString } from "../support/operations.js";
import { createNamespace } from "../support/properties.js";
import { parseJson5 } from "./json5.js";
import { stringifyJson5 } from "./json5-stringify.js";
import { parseAndRevive } from "./revive.js";

export const part = {
  JSON5: createNamespace("JSON5", {
    parse: (text: unknown, reviver: unknown = undefined): unknown =>
      parseAndRevive(requireString(text, "The JSON5 text"), parseJson5, reviver),
    stringify: (value: unknown, replacer: unknown = undefined, space: unknown = undefined) =>
      stringifyJson5(value, replacer, space),
  }),
};

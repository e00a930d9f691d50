import stringify from "json5/lib/stringify.js";
import { requireString } from "../support/operations.js";
import { createNamespace } from "../support/properties.js";
import { parseJson5 } from "./json5.js";
import { parseAndRevive } from "./revive.js";

export const part = {
  JSON5: createNamespace("JSON5", {
    parse: (text: unknown, reviver: unknown = undefined): unknown =>
      parseAndRevive(requireString(text, "The JSON5 text"), parseJson5, reviver),
    stringify: (value: unknown, replacer: unknown = undefined, space: unknown = undefined) =>
      stringify(value, replacer as null, space as string),
  }),
};

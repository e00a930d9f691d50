import { requireString } from "../support/operations.js";
import { createNamespace } from "../support/properties.js";
import { parseToml } from "./toml.js";

export const part = {
  TOML: createNamespace("TOML", {
    parse: (text: unknown): unknown => parseToml(requireString(text, "The TOML text")),
  }),
};

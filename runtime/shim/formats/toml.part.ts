import { requireString } from "../support/operations.js";
import { createNamespace } from "../support/properties.js";
import { withCallersStack } from "./errors.js";
import { parseToml } from "./toml.js";

export const part = {
  TOML: createNamespace("TOML", {
    parse: (text: unknown): unknown =>
      withCallersStack(() => parseToml(requireString(text, "The TOML text"))),
  }),
};

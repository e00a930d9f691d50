import { requireString } from "../../support/operations.js";
import { createNamespace } from "../../support/properties.js";
import { withCallersStack } from "../errors.js";
import { parseYaml } from "./yaml.js";

const read = (text: unknown) =>
  withCallersStack(() => parseYaml(requireString(text, "The YAML text")));

export const part = {
  YAML: createNamespace("YAML", {
    parse(text: unknown): unknown {
      const { documents, hasMarkers } = read(text);
      if (hasMarkers || documents.length > 1) return documents;
      return documents.length === 0 ? null : documents[0];
    },
    parseDocuments: (text: unknown): unknown[] => read(text).documents,
  }),
};

import { isAbsolute } from "node:path";
import type { ImportRequest, Resolution } from "../../compiler/modules/host.js";
import { extensionOf, isDataFile } from "../files/extensions.js";
import { refused } from "./failures.js";

const wrongAttribute = (
  attributes: Readonly<Record<string, string>>,
  id: string,
): string | null => {
  const { type, ...others } = attributes;
  const [other] = Object.keys(others);
  if (other !== undefined) return `the import attribute '${other}' is not supported`;
  if (type === undefined) return null;
  const extension = extensionOf(id).slice(1);
  const types = { txt: "text", md: "text", yml: "yaml", jsonc: "json" }[extension];
  return isDataFile(id) && (type === extension || type === types)
    ? null
    : `it is not a file of the type '${type}'`;
};

/** `with { type: "json" }` adds a default export, so it makes a second module of one file. */
export const asJsonMark = "?type=json";

/** What a request's attributes make of the file that it names. `require` reads JSON as if it had one. */
export const withAttributes = (
  request: ImportRequest,
  resolution: Resolution,
  jsonHasDefault = false,
): Resolution => {
  if (resolution.kind !== "module") return resolution;
  const { specifier, attributes, isRequire } = request;
  const { type, ...others } = attributes;
  const isText = type === "text" && !/^\.(?:txt|md)$/.test(extensionOf(resolution.id));
  if ((isText || type === "bytes") && Object.keys(others).length === 0 && isAbsolute(resolution.id))
    return { kind: "module", id: `${resolution.id}?type=${type}` };
  const wrong = wrongAttribute(attributes, resolution.id);
  if (wrong !== null) return refused(specifier, wrong);
  const isWhole =
    isRequire || jsonHasDefault ? extensionOf(resolution.id) === ".json" : type === "json";
  return isWhole ? { kind: "module", id: resolution.id + asJsonMark } : resolution;
};

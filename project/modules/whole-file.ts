// Any file as a module's default export: https://github.com/tc39/proposal-import-text and
// https://github.com/tc39/proposal-import-bytes

import { createRequire } from "node:module";
import type { ValuesModule } from "../../compiler/modules/host.js";
import { displayPath, statusOf } from "../files/paths.js";
import { readBytes, readText } from "../files/text.js";

const require = createRequire(import.meta.url);
const encoder = (): typeof import("../../runtime/shim/wire/encode.js") =>
  require("../../runtime/shim/wire/encode.js");

interface WholeFile {
  readonly path: string;
  readonly type: string;
}

export const wholeFileIn = (id: string): WholeFile | null => {
  const [, path, type] = /^(.*)\?type=(text|bytes)$/s.exec(id) ?? [];
  return path === undefined || statusOf(id) !== undefined ? null : { path, type };
};

export const loadWholeFile = ({ path, type }: WholeFile): ValuesModule => ({
  kind: "values",
  fileName: displayPath(path),
  exportNames: ["default"],
  values: encoder().encode([
    type === "text" ? readText(path).text : new Uint8Array(readBytes(path)),
  ]),
});

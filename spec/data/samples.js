// One small file of each format, and the ways in which people save a file.

import { dataFileOf } from "../../dist/project/modules/data-file.js";
import { dataReader } from "../../dist/project/modules/data-reader.js";
import { decode } from "../../dist/runtime/shim/wire/index.js";

const settings = { name: "Zoë", note: "a\nb", ["__proto__"]: { list: [1, 2] } };
const rows = { 0: { name: "Zoë", note: "a\nb" }, 1: { name: "x, y", note: "" } };

/** Each text, and its exports. */
export const samples = {
  json: [
    '{\n  "name": "Zoë",\n  "note": "a\\nb",\n  "__proto__": { "list": [1, 2] }\n}\n',
    settings,
  ],
  json5: ["// settings\n{ name: 'Zoë', note: 'a\\nb', __proto__: { list: [1, 2,] } }\n", settings],
  jsonc: [
    '{ "name": "Zoë", // who\n "note": "a\\nb", "__proto__": { "list": [1, 2] } }\n',
    settings,
  ],
  toml: ['name = "Zoë" # who\nnote = """\na\nb"""\n[__proto__]\nlist = [1, 2]\n', settings],
  yaml: ["name: Zoë\nnote: |-\n  a\n  b\n__proto__:\n  list: [1, 2]\n", settings],
  yml: ['---\nname: Zoë\nnote: "a\\nb"\n__proto__: &a\n  list:\n    - 1\n    - 2\n', settings],
  jsonl: ['{"name":"Zoë","note":"a\\nb"}\n{"name":"x, y","note":""}\n', rows],
  csv: ['name,note\nZoë,"a\nb"\n"x, y",\n', rows],
  tsv: ["name\tnote\nZoë\ta\\nb\nx, y\t\n", rows],
};

const utf16 = (text) => Buffer.from(text, "utf16le");

/** Each gives a file's name and bytes. */
export const savedForms = {
  "as it is": (name, text) => [name, Buffer.from(text)],
  "with a byte order mark": (name, text) => [name, Buffer.from(`\ufeff${text}`)],
  "as UTF-16": (name, text) => [name, utf16(`\ufeff${text}`)],
  "as big-endian UTF-16": (name, text) => [name, utf16(`\ufeff${text}`).swap16()],
  "as UTF-16 with no mark": (name, text) => [name, utf16(text)],
  "with CRLF": (name, text) => [name, Buffer.from(text.replaceAll("\n", "\r\n"))],
  "with CR": (name, text) => [name, Buffer.from(text.replaceAll("\n", "\r"))],
  "with an upper-case extension": (name, text) => [
    name.replace(/\.\w+$/, (end) => end.toUpperCase()),
    Buffer.from(text),
  ],
  "with blank rows at the end": (name, text) => [name, Buffer.from(`${text}\n  \n\n`)],
  "with no last line break": (name, text) => [name, Buffer.from(text.slice(0, -1))],
};

export const exportsOf = (fileName, content) => {
  const module = dataReader().parseDataModule(dataFileOf(Buffer.from(content), fileName));
  if (module.kind === "failure") throw new Error(module.message);
  const { exportNames, values } = module;
  return Object.fromEntries(decode(values).map((value, index) => [exportNames[index], value]));
};

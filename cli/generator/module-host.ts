import type { ModuleHost } from "../../compiler/modules/host.js";
import { defaultLanguageOptions } from "../../compiler/options.js";
import type { Program } from "./grammar/program.js";
import { supportFileName } from "./grammar/support.js";

/** All of a generated program's files are in one folder, and a file's id is its name. */
export const hostFor = ({ files, options }: Program): ModuleHost => ({
  resolve: ({ specifier }) => {
    const id = specifier.replace("./", "");
    if (Object.hasOwn(files, id)) return { kind: "module", id };
    const message = `Cannot find module '${specifier}'`;
    return { kind: "failure", reason: "not-found", message, suggestion: null };
  },
  load: (id) => ({
    kind: "source",
    fileName: id,
    url: `file:///${id}`,
    text: files[id],
    // The same for every program, so that it is compiled once.
    options: id === supportFileName ? defaultLanguageOptions : options,
  }),
});

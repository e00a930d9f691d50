import { isAbsolute, parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { SourceModule } from "../compiler/modules/host.js";
import { isDataFile } from "./files/extensions.js";
import { FileError } from "./files/file-error.js";
import { displayPath, realPath, statusOf, withForwardSlashes } from "./files/paths.js";
import { checkSize, decodeText, readText } from "./files/text.js";
import type { Settings } from "./options/settings.js";
import type { Project } from "./project.js";

/** The operand that stands for standard input. */
export const standardInput = "-";

/** A program's first module, read. */
export interface Entry {
  /** Its real path. Standard input counts as a file in the current folder. */
  readonly id: string;
  readonly source: SourceModule;
  readonly settings: Settings;
}

export const readStandardInput = async (): Promise<Buffer> => {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    checkSize((size += chunk.length), "<stdin>");
  }
  return Buffer.concat(chunks);
};

/** An entry is shown as the user named it. */
export const shownName = (path: string): string =>
  isAbsolute(path) ? withForwardSlashes(resolve(path)) : displayPath(path);

/** An entry for a text that is in no file, such as a line of the REPL. */
export const entryOf = (
  project: Project,
  text: string,
  fileName: string,
  id = realPath(fileName),
): Entry => {
  const settings = project.settingsFor(id);
  const url = pathToFileURL(id).href;
  return {
    id,
    settings,
    source: { kind: "source", fileName, url, text, options: project.languageOf(id, text) },
  };
};

export const readEntry = async (project: Project, path: string = standardInput): Promise<Entry> => {
  if (path === standardInput) {
    return entryOf(project, decodeText(await readStandardInput(), "<stdin>").text, "<stdin>");
  }
  const { text } = readText(path);
  if (isDataFile(path)) {
    throw new FileError(
      "unreadable",
      path,
      "it is a data file, not a program",
      "Import it from a program",
    );
  }
  // A pipe, as in `goccia run <(...)`, has no folder to import from.
  const id = realPath(statusOf(path)?.isFile() ? path : "<pipe>");
  return entryOf(project, text, shownName(path), id);
};

const partName = (name: string, part: number): string => {
  const { ext: extension } = parse(name);
  return `${name.slice(0, name.length - extension.length)}[part${part}]${extension}`;
};

/** Under `--multifile`, the parts between lines of `---`; otherwise the entry itself. */
export const splitEntry = (entry: Entry): Entry[] => {
  const { id, source, settings } = entry;
  const parts = settings.multifile
    ? source.text.split(/^[^\S\r\n]*---[^\S\r\n]*(?:\r\n?|\n|$)/m)
    : [];
  if (parts.length < 2) return [entry];
  return parts
    .filter((text) => text.trim() !== "")
    .map((text, index) => ({
      id: partName(id, index + 1),
      settings,
      source: { ...source, fileName: partName(source.fileName, index + 1), text },
    }));
};

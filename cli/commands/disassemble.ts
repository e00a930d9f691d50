import { extensionOf } from "../../project/files/extensions.js";
import { disassemble } from "../../vm/disassemble.js";
import type { Archive } from "../../vm/file/archive.js";
import { pack } from "../../toolchain/bytecode/pack.js";
import { hostOver, openArchive } from "../../toolchain/bytecode/unpack.js";
import { paletteFor, printable } from "../colour.js";
import type { Execute } from "../main.js";
import { readEntry } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { exitStatus } from "../exit-status.js";

const archiveOf = async (project: Project, path: string | undefined): Promise<Archive> => {
  if (path === undefined || extensionOf(path) !== ".gbc") {
    const { id, source } = await readEntry(project, path);
    return pack(project.createHost(id, { sources: { [id]: source } }), id, false);
  }
  const archive = openArchive(path);
  if (archive.compiled.length > 0) return archive;
  return pack(hostOver(archive, project.createHost(archive.entryId)), archive.entryId);
};

export const execute: Execute = async ([path], project) => {
  const { modules, compiled } = await archiveOf(project, path);
  const sources = new Map(modules.map(({ id, loaded }) => [id, loaded]));
  const { bold } = paletteFor(process.stdout);
  const functions = compiled.flatMap(({ linked, bytecode }) => {
    const loaded = sources.get(linked.id)!;
    if (bytecode === null || loaded.kind !== "source") return [];
    return disassemble({ ...bytecode, text: loaded.text }, linked.fileName);
  });
  const blocks = functions.map(([heading, ...lines]) =>
    [bold(printable(heading)), ...lines.map(printable)].join("\n"),
  );
  process.stdout.write(`${blocks.join("\n\n")}\n`);
  return exitStatus.success;
};

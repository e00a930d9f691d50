// What a .gbc file holds. docs/bytecode.md describes the format.

import type { KnownResolution, LoadedModule } from "../../compiler/modules/host.js";
import type { LinkedModule } from "../../compiler/modules/link.js";
import type { Bytecode } from "../bytecode.js";

export interface ArchivedModule {
  readonly id: string;
  readonly loaded: LoadedModule;
  /** The module that each of its fixed imports and `require` calls names. */
  readonly resolutions: readonly KnownResolution[];
}

/** Bytecode without the text, which its module has already. */
export type StoredBytecode = Omit<Bytecode, "text">;

export interface CompiledEntry {
  readonly linked: LinkedModule;
  /** Null for a module of values. */
  readonly bytecode: StoredBytecode | null;
}

export interface Archive {
  readonly entryId: string;
  /** All that any release needs to run the program. */
  readonly modules: readonly ArchivedModule[];
  /** Names the build of the machine that `compiled` is for. Another compiles `modules` again. */
  readonly machine: string;
  /** The entry and all that it imports statically. Empty if it is for another machine. */
  readonly compiled: readonly CompiledEntry[];
}

/** A file that cannot be opened. The message completes "Cannot read 'file': ". */
export class ArchiveError extends Error {
  readonly suggestion: string;

  constructor(cause: string, suggestion = "Build it again with 'goccia build'") {
    super(cause);
    this.suggestion = suggestion;
  }
}

const renameLinks = (linked: LinkedModule, rename: (id: string) => string): LinkedModule => ({
  ...linked,
  id: rename(linked.id),
  dependencies: linked.dependencies.map(rename),
  imports: linked.imports.map((entry) => ({ ...entry, moduleId: rename(entry.moduleId) })),
  exports: linked.exports.map((entry) => ({ ...entry, moduleId: rename(entry.moduleId) })),
});

/** Gives every module another id, and the URL that goes with it. */
export const relocate = (
  archive: Archive,
  rename: (id: string) => string,
  urlOf: (newId: string) => string,
): Archive => ({
  ...archive,
  entryId: rename(archive.entryId),
  modules: archive.modules.map(({ id, loaded, resolutions }) => ({
    id: rename(id),
    loaded: loaded.kind === "source" ? { ...loaded, url: urlOf(rename(id)) } : loaded,
    resolutions: resolutions.map((entry) => ({ ...entry, id: rename(entry.id) })),
  })),
  compiled: archive.compiled.map(({ linked, bytecode }) => ({
    linked: {
      ...renameLinks(linked, rename),
      url: linked.kind === "values" ? "" : urlOf(rename(linked.id)),
    },
    bytecode,
  })),
});

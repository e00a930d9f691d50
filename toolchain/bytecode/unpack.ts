// Opens a .gbc file, and makes a job of it.

import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  answers,
  type LoadedModule,
  type ModuleHost,
  type SourceModule,
} from "../../compiler/modules/host.js";
import { FileError } from "../../project/files/file-error.js";
import { realPath } from "../../project/files/paths.js";
import { readBytes } from "../../project/files/text.js";
import type { CompiledModule, Job } from "../../sandbox/job.js";
import { ArchiveError, relocate, type Archive } from "../../vm/file/archive.js";
import { writePayload } from "../../vm/payload.js";
import { readArchive } from "./container.js";
import { entryOf } from "../../project/entry.js";
import type { Settings } from "../../project/options/settings.js";
import { jobModulesOf, realmSettingsFor } from "../run/job.js";
import type { Project } from "../../project/project.js";
import { machineName } from "./machine-name.js";

/** The modules count as lying where they would if the entry were beside the file. */
export const openArchive = (path: string): Archive => {
  const folder = dirname(realPath(path));
  try {
    const archive = readArchive(readBytes(path), machineName());
    return relocate(
      archive,
      (id) => resolve(folder, id),
      (id) => pathToFileURL(id).href,
    );
  } catch (error) {
    if (!(error instanceof ArchiveError)) throw error;
    throw new FileError("unreadable", path, error.message, error.suggestion);
  }
};

interface Host<Loaded> extends Pick<ModuleHost, "resolve"> {
  load(id: string): Loaded;
}

/** Serves the file's modules, and leaves any other `import()` to `outside`. */
export const hostOver = <Loaded>(
  { modules }: Archive,
  outside: Host<Loaded>,
): Host<Loaded | LoadedModule> => {
  const byId = new Map(modules.map((module) => [module.id, module]));
  return {
    resolve(request, importerId) {
      const { resolutions = [] } = byId.get(importerId) ?? {};
      const known = resolutions.find((resolution) => answers(resolution, request));
      return known ? { kind: "module", id: known.id } : outside.resolve(request, importerId);
    },
    load: (id) => byId.get(id)?.loaded ?? outside.load(id),
  };
};

export const compiledModulesOf = ({ modules, compiled }: Archive): CompiledModule[] => {
  const byId = new Map(modules.map(({ id, loaded }) => [id, loaded]));
  return compiled.map(({ linked, bytecode }) => {
    const loaded = byId.get(linked.id)!;
    return loaded.kind === "values"
      ? { ...linked, payload: loaded.values, exportNames: loaded.exportNames }
      : { ...linked, payload: writePayload({ ...bytecode!, text: loaded.text }) };
  });
};

export const jobForBytecodeFile = async (
  project: Project,
  path: string,
): Promise<{ job: Job; settings: Settings }> => {
  const archive = openArchive(path);
  const { entryId } = archive;
  const sources: Record<string, SourceModule> = Object.fromEntries(
    archive.modules.flatMap(({ id, loaded }) => (loaded.kind === "source" ? [[id, loaded]] : [])),
  );
  const entry = entryOf(project, "", path);
  const realm = await realmSettingsFor(project, entry);
  const job: Job = {
    ...realm,
    compatGlobals: realm.compatGlobals || sources[entryId].options.compat.includes("globals"),
    modules: hostOver(archive, jobModulesOf(project.createHost(entry.id))),
    entryId,
    sources,
    compiled: compiledModulesOf(archive),
  };
  return { job, settings: entry.settings };
};

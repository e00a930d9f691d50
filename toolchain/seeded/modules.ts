// What a seeded program may import: its files as they were when it started, and nothing on the disk.

import { posix } from "node:path";
import type { Resolution, SourceModule } from "../../compiler/modules/host.js";
import type { LanguageOptions } from "../../compiler/options.js";
import { isDataFile } from "../../project/files/extensions.js";
import { FileError } from "../../project/files/file-error.js";
import { decodeText } from "../../project/files/text.js";
import { asJsonMark, withAttributes } from "../../project/modules/attributes.js";
import {
  isBuiltInModule,
  loadBuiltInModule,
  resolveBuiltInModule,
} from "../../project/modules/built-in-modules.js";
import { dataFileOf } from "../../project/modules/data-file.js";
import { failure } from "../../project/modules/failures.js";
import { candidatesFor } from "../../project/modules/probe.js";
import type { Settings } from "../../project/options/settings.js";
import { virtualModulesOf } from "../../project/virtual-modules.js";
import { runnerModule } from "../../runtime/seeded/contract.js";
import { toolModulePrefix } from "../../runtime/testing/modules.js";
import type { JobModules } from "../../sandbox/job.js";
import type { Files } from "./seeds.js";

/** Throws a FileError if it is no text. */
export const sourceAt = (files: Files, path: string, options: LanguageOptions): SourceModule => ({
  kind: "source",
  fileName: path,
  url: `file://${encodeURI(path.toWellFormed())}`,
  text: decodeText(Buffer.from(files.get(path)!), path).text,
  options,
});

export const seededModules = (files: Files, settings: Settings): JobModules => {
  const { name, exports } = runnerModule;
  const named = virtualModulesOf(settings).set(name, {
    kind: "values",
    fileName: name,
    exportNames: [...exports],
    values: toolModulePrefix + name,
  });
  const notFound = (specifier: string) =>
    failure("not-found", `Cannot find module '${specifier}'`, "Only seeded files can be imported");

  const locate = (specifier: string, importerId: string): Resolution => {
    const isPath = /^\.{0,2}\//.test(specifier);
    const path = isPath ? posix.resolve("/", posix.dirname(importerId), specifier) : "";
    const id = isPath
      ? candidatesFor(path)
          .map((candidate) => candidate.replaceAll("\\", "/"))
          .find((candidate) => files.has(candidate))
      : named.has(specifier) && specifier;
    return id ? { kind: "module", id } : (resolveBuiltInModule(specifier) ?? notFound(specifier));
  };

  return {
    resolve: (request, importerId) =>
      withAttributes(request, locate(request.specifier, importerId)),
    load(id) {
      if (named.has(id)) return named.get(id)!;
      if (isBuiltInModule(id)) return loadBuiltInModule(id);
      const hasDefault = !files.has(id) && id.endsWith(asJsonMark);
      const path = hasDefault ? id.slice(0, -asJsonMark.length) : id;
      if (!files.has(path)) return notFound(id);
      try {
        return isDataFile(path)
          ? dataFileOf(Buffer.from(files.get(path)!), path, hasDefault, true)
          : sourceAt(files, path, { ...settings.language, sourceType: "module" });
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        return failure("unreadable", error.message, error.suggestion);
      }
    },
  };
};

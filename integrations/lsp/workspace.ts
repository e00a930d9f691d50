// Which program each of an editor's files belongs to, and when what is on the disk is read again.

import { dirname, resolve } from "node:path";
import type { LanguageServer, LanguageServerProject } from "@volar/language-server";
import type { LanguageService } from "@volar/language-service";
import { URI } from "vscode-uri";
import { isSourceFile } from "../../project/files/extensions.js";
import { isWithin, statusOf, withForwardSlashes } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { UsageError } from "../../project/usage-error.js";
import {
  checkingOptions,
  defaultCompilerOptions,
  globalsFileFor,
} from "../../toolchain/typescript/defaults.js";
import { nearestTsconfig } from "../../toolchain/typescript/installation.js";
import type { TypeScript } from "../../toolchain/typescript/shipped.js";
import { familyOf } from "../typescript/plan.js";
import { findFilesToCheck } from "../typescript/sources.js";
import { pathOf } from "./paths.js";
import { TypedProgram, type Roots } from "./typed-program.js";

/** In milliseconds. Not every editor reports changes of files. */
const longestTrustInDisk = 5000;

export class Workspace implements LanguageServerProject {
  readonly #library: TypeScript;
  readonly #project: Project;
  readonly #server: LanguageServer;
  /** By the path of the tsconfig.json, or else of the globals' declarations. */
  readonly #programs = new Map<string, TypedProgram>();
  readonly #roots = new Map<string, Roots>();
  #readAt = 0;
  #edits = 0;

  constructor(library: TypeScript, project: Project, server: LanguageServer) {
    this.#library = library;
    this.#project = project;
    this.#server = server;
  }

  /** With the config files as they are now. */
  get project(): Project {
    return this.#project.reloaded();
  }

  /** The text of each open file, by its path. */
  get openTexts(): [string, string][] {
    return this.#server.documents
      .all()
      .map((document) => [pathOf(URI.parse(document.uri)), document.getText()]);
  }

  setup({ documents, fileWatcher, languageFeatures }: LanguageServer): void {
    const onDiskChange = (): void => {
      this.#readAt = 0;
      void languageFeatures.requestRefresh(false);
    };
    documents.onDidChangeContent(() => this.#edits++);
    documents.onDidOpen(() => (this.#readAt = 0));
    documents.onDidClose(onDiskChange);
    documents.onDidSave(onDiskChange);
    fileWatcher.onDidChangeWatchedFiles(onDiskChange);
  }

  getLanguageService(uri: URI): LanguageService {
    if (Date.now() - this.#readAt > longestTrustInDisk) {
      this.#roots.clear();
      this.#readAt = Date.now();
    }
    const path = pathOf(uri);
    const config = this.#configOf(path);
    const key = config ?? this.#globalsOf(path);
    const program =
      this.#programs.get(key) ?? new TypedProgram(this.#library, this.#server, config);
    this.#programs.set(key, program);
    const roots = config === undefined ? this.#defaultRoots(key) : this.#rootsOf(config);
    return program.serviceFor(roots, path, this.#edits);
  }

  getExistingLanguageServices(): LanguageService[] {
    return [...this.#programs.values()].map(({ service }) => service);
  }

  reload(): void {
    for (const service of this.getExistingLanguageServices()) service.dispose();
    this.#programs.clear();
  }

  /** A file that is not saved yet goes with the nearest config. */
  #configOf(path: string): string | undefined {
    const nearest = nearestTsconfig(dirname(resolve(path)));
    if (nearest === undefined || statusOf(path) === undefined) return nearest;
    const filesOf = (config: string): readonly string[] => this.#rootsOf(config).fileNames;
    return familyOf(nearest, { filesOf }).find((config) => filesOf(config).includes(path));
  }

  #rootsOf(config: string): Roots {
    const { sys, readJsonConfigFile, parseJsonSourceFileConfigFileContent } = this.#library;
    return this.#remembered(config, () =>
      parseJsonSourceFileConfigFileContent(
        readJsonConfigFile(config, sys.readFile),
        sys,
        dirname(config),
        checkingOptions,
        config,
      ),
    );
  }

  /** A wrong config is reported among the file's diagnostics. */
  #globalsOf(path: string): string {
    try {
      return globalsFileFor(this.project.settingsFor(path));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return globalsFileFor({});
    }
  }

  /** With no tsconfig.json, a rename still has to reach the files that are not open. */
  #defaultRoots(globals: string): Roots {
    return this.#remembered(globals, () => {
      const { options } = this.#library.convertCompilerOptionsFromJson(
        { ...defaultCompilerOptions, types: [] },
        ".",
      );
      const folders = this.#server.workspaceFolders.all.filter(({ scheme }) => scheme === "file");
      const isUnclaimed = (path: string): boolean =>
        folders.some(({ fsPath }) => isWithin(fsPath, path)) &&
        nearestTsconfig(dirname(path)) === undefined &&
        (!isSourceFile(path) || this.#globalsOf(path) === globals);
      const sources = folders.flatMap(({ fsPath }) => findFilesToCheck(fsPath)).filter(isUnclaimed);
      return { options, fileNames: [...sources, globals].map((path) => withForwardSlashes(path)) };
    });
  }

  #remembered(key: string, read: () => Roots): Roots {
    if (!this.#roots.has(key)) this.#roots.set(key, read());
    return this.#roots.get(key)!;
  }
}

// One TypeScript program, over the editor's texts and the disk.

import type { LanguageServer } from "@volar/language-server";
import { createLanguageServiceEnvironment } from "@volar/language-server/node.js";
import {
  createLanguage,
  createLanguageService,
  createUriMap,
  type IScriptSnapshot,
  type LanguageService,
} from "@volar/language-service";
import { createLanguageServiceHost, resolveFileLanguageId } from "@volar/typescript";
import type typescript from "typescript";
import type { URI } from "vscode-uri";
import { statusOf } from "../../project/files/paths.js";
import { ProjectedFiles } from "../../toolchain/typescript/projected-files.js";
import type { TypeScript } from "../../toolchain/typescript/shipped.js";
import { createLanguagePlugin } from "./language.js";
import { pathOf, uriOf } from "./paths.js";
import { typeServiceOf } from "./type-services.js";

export type Roots = Pick<typescript.ParsedCommandLine, "fileNames" | "options">;

export class TypedProgram {
  readonly service: LanguageService;
  readonly #library: TypeScript;
  readonly #server: LanguageServer;
  readonly #snapshots = new Map<string, { stamp: string; snapshot: IScriptSnapshot }>();
  /** Open files that the roots leave out. */
  readonly #strays = new Set<string>();
  #roots: Roots = { fileNames: [], options: {} };
  #dataFiles = new ProjectedFiles();
  #edits = 0;
  #readings = 0;
  #isResolving = false;

  constructor(library: TypeScript, server: LanguageServer, configFileName: string | undefined) {
    this.#library = library;
    this.#server = server;
    const plugins = [
      { getLanguageId: (uri: URI) => resolveFileLanguageId(pathOf(uri)) ?? "plaintext" },
      createLanguagePlugin(library),
    ];
    const language = createLanguage<URI>(
      plugins,
      createUriMap(library.sys.useCaseSensitiveFileNames),
      (uri) => {
        const snapshot = this.#snapshotOf(uri);
        if (snapshot === undefined) language.scripts.delete(uri);
        else language.scripts.set(uri, snapshot);
      },
    );
    const readings = (): number => this.#readings;
    const sys = {
      ...library.sys,
      get version() {
        return readings();
      },
      fileExists: (path: string) => this.#snapshotOf(uriOf(path)) !== undefined,
    };
    const hosts = createLanguageServiceHost(library, sys, language, uriOf, {
      getCurrentDirectory: () => process.cwd(),
      getProjectVersion: () => `${this.#edits} ${this.#readings}`,
      getScriptFileNames: () => [...this.#roots.fileNames, ...this.#strays],
      getCompilationSettings: () => this.#roots.options,
    });
    // TypeScript would otherwise never look again for an import that it did not find.
    Object.assign(hosts.languageServiceHost, {
      hasInvalidatedResolutions: () => this.#isResolving,
    });
    const uriConverter = { asUri: uriOf, asFileName: pathOf };
    this.service = createLanguageService(
      language,
      server.languageServicePlugins,
      createLanguageServiceEnvironment(server, server.workspaceFolders.all),
      { typescript: { configFileName, sys, uriConverter, ...hosts } },
    );
  }

  /** New `roots` mean that the disk is to be read again. */
  serviceFor(roots: Roots, path: string, edits: number): LanguageService {
    this.#edits = edits;
    if (roots === this.#roots && (this.#strays.has(path) || roots.fileNames.includes(path)))
      return this.service;
    for (const stray of this.#strays.add(path)) {
      if (roots.fileNames.includes(stray) || !this.#server.documents.get(uriOf(stray)))
        this.#strays.delete(stray);
    }
    this.#roots = roots;
    this.#dataFiles = new ProjectedFiles();
    this.#readings++;
    this.#isResolving = true;
    typeServiceOf(this.service.context).getProgram();
    this.#isResolving = false;
    return this.service;
  }

  #snapshotOf(uri: URI): IScriptSnapshot | undefined {
    const open = this.#server.documents.get(uri);
    if (open !== undefined) return open.getSnapshot();
    const path = pathOf(uri);
    const declared = this.#dataFiles.isVirtual(path) ? this.#dataFiles.read(path) : undefined;
    const status = statusOf(path);
    const stamp = declared ?? (status?.isFile() ? `${status.mtimeMs} ${status.size}` : undefined);
    if (stamp === undefined) return undefined;
    if (this.#snapshots.get(path)?.stamp !== stamp) {
      const text = declared ?? this.#library.sys.readFile(path) ?? "";
      this.#snapshots.set(path, { stamp, snapshot: this.#library.ScriptSnapshot.fromString(text) });
    }
    return this.#snapshots.get(path)!.snapshot;
  }
}

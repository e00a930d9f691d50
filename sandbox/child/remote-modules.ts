import type {
  LoadedModule,
  ModuleFailure,
  ModuleHost,
  Resolution,
  SourceModule,
} from "../../compiler/modules/host.js";
import type { HostServices, ImportRequest } from "../../runtime/realm/services.js";
import { dataReader } from "../../project/modules/data-reader.js";
import { maxModules } from "../limits.js";

export type CallHost = <Name extends keyof HostServices>(
  service: Name,
  ...parameters: Parameters<HostServices[Name]>
) => ReturnType<HostServices[Name]>;

/** The parent's modules, and the sources that came with a task. */
export class RemoteModules implements ModuleHost {
  readonly #call: CallHost;
  readonly #given = new Map<string, SourceModule>();
  readonly #standIns = new Map<string, string>();
  /** For code frames. */
  readonly #textsByFileName = new Map<string, string>();
  #loaded = 0;

  constructor(call: CallHost) {
    this.#call = call;
  }

  /** With an `importerId`, the source's imports resolve as that module's would. */
  add(id: string, source: SourceModule, importerId?: string): void {
    this.#given.set(id, source);
    this.#textsByFileName.set(source.fileName, source.text);
    if (importerId !== undefined) this.#standIns.set(id, importerId);
  }

  textOf(fileName: string): string | null {
    return this.#textsByFileName.get(fileName) ?? null;
  }

  resolve({ specifier, attributes }: ImportRequest, id: string): Resolution {
    const importerId = this.#standIns.get(id) ?? id;
    return this.#call("resolveModule", { specifier, attributes }, importerId);
  }

  load(id: string): LoadedModule | ModuleFailure {
    const given = this.#given.get(id);
    if (given !== undefined) return given;
    if (++this.#loaded > maxModules) {
      const message = `The program has more than the limit of ${maxModules} modules`;
      return { kind: "failure", reason: "refused", message, suggestion: null };
    }
    const loaded = this.#call("loadModule", id);
    if (loaded.kind === "source") this.#textsByFileName.set(loaded.fileName, loaded.text);
    return loaded.kind === "data" ? dataReader().parseDataModule(loaded) : loaded;
  }
}

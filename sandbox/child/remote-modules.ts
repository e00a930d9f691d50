import {
  answers,
  type LoadedModule,
  type ModuleFailure,
  type ModuleHost,
  type Resolution,
  type SourceModule,
} from "../../compiler/modules/host.js";
import type { DataFile } from "../../runtime/data/data-file.js";
import type { BatchedModule } from "../../runtime/modules/batch.js";
import type { HostServices, ImportRequest } from "../../runtime/realm/services.js";
import { dataReader } from "../../project/modules/data-reader.js";
import { importerOf } from "../protocol.js";

export type CallHost = <Name extends keyof HostServices>(
  service: Name,
  ...parameters: Parameters<HostServices[Name]>
) => ReturnType<HostServices[Name]>;

/** A package's data comes as the same object in each run. */
const parsedData = new WeakMap<DataFile, LoadedModule | ModuleFailure>();

const parse = (file: DataFile): LoadedModule | ModuleFailure => {
  const parsed = parsedData.get(file) ?? dataReader().parseDataModule(file);
  parsedData.set(file, parsed);
  return parsed;
};

/** The host's modules, and the sources that came with a task. */
export class RemoteModules implements ModuleHost {
  readonly #call: CallHost;
  readonly #given = new Map<string, SourceModule>();
  readonly #standIns = new Map<string, string>();
  /** What came with the modules that this run has asked for. */
  readonly #batched = new Map<string, BatchedModule>();
  /** For code frames. */
  readonly #sourcesByFileName = new Map<string, SourceModule>();

  constructor(call: CallHost) {
    this.#call = call;
  }

  /** With an `importerId`, the source's imports resolve as that module's would. */
  add(id: string, source: SourceModule, importerId?: string): void {
    this.#given.set(id, source);
    this.#sourcesByFileName.set(source.fileName, source);
    if (importerId !== undefined) this.#standIns.set(id, importerId);
  }

  forget(id: string): void {
    this.#given.delete(id);
  }

  sourceNamed(fileName: string): SourceModule | null {
    return this.#sourcesByFileName.get(fileName) ?? null;
  }

  resolve(request: ImportRequest, id: string): Resolution {
    const known = this.#batched.get(id)?.resolutions.find((entry) => answers(entry, request));
    if (known !== undefined && Object.keys(request.attributes).length === 0)
      return { kind: "module", id: known.id };
    return this.#call("resolveModule", request, importerOf(this.#standIns.get(id) ?? id));
  }

  load(id: string): LoadedModule | ModuleFailure {
    const given = this.#given.get(id);
    if (given !== undefined) return given;
    const loaded = this.#batched.get(id)?.loaded ?? this.#ask(id);
    if (loaded.kind === "source") this.#sourcesByFileName.set(loaded.fileName, loaded);
    return loaded.kind === "data" ? parse(loaded) : loaded;
  }

  #ask(id: string): LoadedModule | DataFile | ModuleFailure {
    const answer = this.#call("loadModule", id);
    if (answer.kind !== "batch") return answer;
    for (const module of answer.modules) {
      if (!this.#batched.has(module.id)) this.#batched.set(module.id, module);
    }
    return answer.modules[0].loaded;
  }
}

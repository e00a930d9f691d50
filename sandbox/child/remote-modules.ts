import type {
  LoadedModule,
  ModuleFailure,
  ModuleHost,
  Resolution,
  SourceModule,
} from "../../compiler/modules/host.js";
import type { ModuleRequest } from "../../compiler/modules/record.js";
import { dataReader } from "../files/data-reader.js";
import type { JobModules } from "../job.js";
import { maxModules } from "../limits.js";
import { loadService, resolveService } from "../protocol.js";

export type CallParent = (service: string, request: string) => string;

/** The parent's modules, and the sources that came with an order. */
export class RemoteModules implements ModuleHost {
  readonly #call: CallParent;
  readonly #given = new Map<string, SourceModule>();
  readonly #standIns = new Map<string, string>();
  /** For code frames. */
  readonly #textsByFileName = new Map<string, string>();
  #loaded = 0;

  constructor(call: CallParent) {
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

  resolve(request: Pick<ModuleRequest, "specifier" | "attributes">, id: string): Resolution {
    const importerId = this.#standIns.get(id) ?? id;
    return JSON.parse(this.#call(resolveService, JSON.stringify({ ...request, importerId })));
  }

  load(id: string): LoadedModule | ModuleFailure {
    const given = this.#given.get(id);
    if (given !== undefined) return given;
    if (++this.#loaded > maxModules) {
      const message = `The program has more than the limit of ${maxModules} modules`;
      return { kind: "failure", reason: "refused", message, suggestion: null };
    }
    const loaded: ReturnType<JobModules["load"]> = JSON.parse(this.#call(loadService, id));
    if (loaded.kind === "source") this.#textsByFileName.set(loaded.fileName, loaded.text);
    return loaded.kind === "data" ? dataReader().parseDataModule(loaded) : loaded;
  }
}

import type { KnownResolution, SourceModule } from "../../compiler/modules/host.js";
import type { DataFile } from "../data/data-file.js";

export interface BatchedModule {
  readonly id: string;
  readonly loaded: SourceModule | DataFile;
  /** Where some of its imports lead. The host is asked about any other. */
  readonly resolutions: readonly KnownResolution[];
}

/** The module that was asked for, first, and others that it may need. Plain JSON. */
export interface ModuleBatch {
  readonly kind: "batch";
  readonly modules: readonly BatchedModule[];
}

import type { Warning } from "../../compiler/emit/bundle/plan.js";
import type { FileToWrite } from "../../project/files/write.js";

/** A null path stands for standard output. */
export type OutputFile = Omit<FileToWrite, "path"> & { readonly path: string | null };

/** What a build makes of one entry. */
export interface Product {
  readonly files: readonly OutputFile[];
  readonly inputIds: readonly string[];
  readonly warnings: readonly Warning[];
}

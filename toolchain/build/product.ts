import type { Warning } from "../../compiler/emit/bundle/warnings.js";
import type { FileToWrite } from "../../project/files/write.js";

/** One module's part of a file. */
export interface Share {
  /** Its package, or what else it belongs to. */
  readonly group: string;
  readonly name: string;
  readonly bytes: number;
}

export interface OutputFile extends Omit<FileToWrite, "path"> {
  /** Null for standard output. */
  readonly path: string | null;
  readonly shares?: readonly Share[];
}

/** What a build makes of one entry. */
export interface Product {
  readonly files: readonly OutputFile[];
  readonly inputIds: readonly string[];
  readonly warnings: readonly Warning[];
}

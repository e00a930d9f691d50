// What the host tells `process` and `fs`. Plain JSON.

/** The start of a module's id, which is all that its delivery holds. No encoded value starts so. */
export const nodePrefix = "node:";

export interface SystemDescription {
  /** What follows the entry in `process.argv`. */
  readonly argv: readonly string[];
  /** The entry's `__filename`. */
  readonly entryPath: string;
  /** The most that a run may write. Zero switches a quota off. */
  readonly maxFileBytes: number;
  readonly maxFileEntries: number;
}

/** A file or a folder that the host shows. */
export interface HostEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
}

/** The most bytes that the host reads at once. */
export const longestRead = 1024 * 1024;

/** By path: the bytes in base64, or null for what was removed. A folder's path ends in `/`. */
export type ChangeReport = Record<string, string | null>;

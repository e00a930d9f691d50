/** What `process` and `fs` show of the host. Each of them switches `nodeApis` on. */
export interface SystemOptions {
  /** All that `process.env` holds. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** What follows the script's name in `process.argv`. */
  readonly argv?: readonly string[];
  /** The content of each file, by its absolute path. A path that ends in `/` is a folder. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The host's folder that each absolute path shows. It is read on demand, and never written. */
  readonly mounts?: Readonly<Record<string, string>>;
}

/** It stays in the host, which gives it out on demand. */
export interface SystemSettings extends SystemOptions {
  /** The entry's `__filename`. */
  readonly entryPath: string;
}

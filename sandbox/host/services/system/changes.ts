import { posix } from "node:path";
import type { ChangeReport } from "../../../../runtime/shim/node/contract.js";
import type { Outcome } from "../../../job.js";

/** The bytes of each file that was written, or null for one that was removed, by absolute path. */
export type Changes = Record<string, Uint8Array | null>;

/** The report is made in the program's realm, and a host may join these paths to a folder. */
const isNormal = (path: string): boolean =>
  path !== "/" && !path.includes("\0") && posix.resolve("/", path) === path;

/** With `withFolders`, a path that ends in `/` is a folder that was made or removed. */
export const changesOf = ({ reports }: Outcome, withFolders = false): Changes =>
  Object.fromEntries(
    Object.entries((reports.files ?? {}) as ChangeReport)
      .filter(([path]) => isNormal(withFolders ? path.replace(/\/$/, "") : path))
      .sort(([left], [right]) => (left < right ? -1 : 1))
      .map(([path, text]) => [
        path,
        typeof text === "string" ? new Uint8Array(Buffer.from(text, "base64")) : null,
      ]),
  );

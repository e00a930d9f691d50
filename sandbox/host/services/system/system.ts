// What `process`, `fs` and `crypto` ask of the host.

import { defaultMaxFileBytes, defaultMaxFileEntries } from "../../../../runtime/realm/settings.js";
import { mostRandomBytes } from "../../../../runtime/shim/crypto/contract.js";
import { longestRead } from "../../../../runtime/shim/node/contract.js";
import type { RealmSettings, ServiceTable } from "../../../job.js";
import { HostFiles } from "./host-files.js";

export type SystemServices = ServiceTable<
  "randomBytes" | "describeSystem" | "readEnvironment" | "statFile" | "listFolder" | "readFile"
>;

/** Only its code reaches the program: the host's own message would name the host's path. */
const fileFailure = (code: string): object => ({ message: code, code });

const hidingPaths = (error: NodeJS.ErrnoException): never => {
  throw fileFailure(error.code === "EACCES" || error.code === "ENOENT" ? error.code : "EIO");
};

export const createSystemServices = (settings: RealmSettings): SystemServices => {
  const { system = { entryPath: "/script.js" }, deterministic = false, limits, onAudit } = settings;
  let built: HostFiles | undefined;
  const files = (): HostFiles => (built ??= new HostFiles(system, deterministic));
  const audited = new Set<string>();
  return {
    // Every run loads this file, and `node:crypto` would add a twentieth to its start.
    randomBytes: (_call, count) =>
      process
        .getBuiltinModule("node:crypto")
        .randomBytes(Math.min(count, mostRandomBytes))
        .toString("base64"),

    describeSystem: () => ({
      argv: system.argv ?? [],
      entryPath: system.entryPath,
      maxFileBytes: limits.maxFileBytes ?? defaultMaxFileBytes,
      maxFileEntries: limits.maxFileEntries ?? defaultMaxFileEntries,
    }),

    readEnvironment: () => JSON.parse(JSON.stringify(system.env ?? {})),

    statFile: (_call, path) => files().stat(path),

    listFolder: ({ signal }, path) => files().list(path, signal()).catch(hidingPaths),

    async readFile(_call, path, { position, length }) {
      if (!audited.has(path) && files().isMounted(path)) {
        await onAudit?.({ kind: "file", target: path, allowed: true });
        audited.add(path);
      }
      const bytes = await files()
        .read(path, position, Math.min(length, longestRead))
        .catch(hidingPaths);
      if (bytes === null) throw fileFailure("ENOENT");
      return bytes.toString("base64");
    },
  };
};

// --log and --audit-log. Each line is written as it happens, so a kill loses none.

import { closeSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { auditLine } from "../../sandbox/host/audit.js";
import { attempt } from "../../project/files/file-error.js";
import { createFolders } from "../../project/files/write.js";
import { displayPath, realPath } from "../../project/files/paths.js";
import type { RealmSettings } from "../../sandbox/job.js";
import { checkReportPath } from "../batch/report-path.js";
import type { Settings } from "../../project/options/settings.js";
import { UsageError } from "../../project/usage-error.js";

export interface Logs {
  /** The same settings, with what happens under them written down as `fileName`'s. */
  attach<Attached extends RealmSettings>(settings: Attached, fileName: string): Attached;
  close(): void;
}

export const openLog = (path: string | undefined, inputs: readonly string[]): number | null => {
  if (path === undefined) return null;
  if (inputs.some((input) => realPath(input) === realPath(path))) {
    throw new UsageError(`Cannot log to '${displayPath(path)}': it is one of the files to run`);
  }
  checkReportPath(path, "log");
  return attempt("write", path, () => {
    createFolders(dirname(path));
    return openSync(path, "w");
  });
};

export const openLogs = (
  { log, auditLog }: Pick<Settings, "log" | "auditLog">,
  inputs: readonly string[] = [],
): Logs => {
  if (log !== undefined && auditLog !== undefined && realPath(log) === realPath(auditLog)) {
    throw new UsageError("--log and --audit-log name one file, and would overwrite each other");
  }
  const logFile = openLog(log, inputs);
  const auditFile = openLog(auditLog, inputs);
  return {
    attach: (settings, fileName) => ({
      ...settings,
      onConsole(entry) {
        if (logFile !== null) writeFileSync(logFile, `[${entry.method}] ${entry.text}\n`);
        return settings.onConsole?.(entry);
      },
      onAudit(event) {
        if (auditFile !== null) writeFileSync(auditFile, auditLine(event, fileName));
        settings.onAudit?.(event);
      },
    }),
    close() {
      for (const file of [logFile, auditFile]) if (file !== null) closeSync(file);
    },
  };
};

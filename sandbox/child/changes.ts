// The quota is counted inside the realm, where a program that patches built-ins could upset it.

import {
  defaultMaxFileBytes,
  defaultMaxFileEntries,
  type Limits,
} from "../../runtime/realm/settings.js";
import type { ChangeReport } from "../../runtime/shim/node/contract.js";
import type { ProgramError } from "../job.js";
import { unplacedError } from "../limits.js";

/** Null if what a realm reports as written is within the quota. */
export const checkChanges = (
  report: ChangeReport,
  { maxFileBytes = defaultMaxFileBytes, maxFileEntries = defaultMaxFileEntries }: Limits,
): ProgramError | null => {
  const written = Object.entries(report).flatMap(([path, text]) =>
    typeof text === "string" && !path.endsWith("/") ? [text] : [],
  );
  const bytes = written.reduce((sum, text) => sum + Buffer.byteLength(text, "base64"), 0);
  const isOver = (amount: number, most: number): boolean => most > 0 && amount > most;
  return isOver(bytes, maxFileBytes) || isOver(written.length, maxFileEntries)
    ? unplacedError("Error", "ENOSPC: the changed files exceed the quota")
    : null;
};

import { isSourceFile } from "../../project/files/extensions.js";
import { displayPath } from "../../project/files/paths.js";
import { UsageError } from "../../project/usage-error.js";

/** `--output tests/a.js` is a slip that would replace a program with a report. */
export const checkReportPath = (path: string | undefined, kind = "report"): void => {
  if (path === undefined || !isSourceFile(path)) return;
  throw new UsageError(
    `Cannot write a ${kind} to '${displayPath(path)}': that is the name of a source file`,
    `Name the ${kind} after '=', and the files to run apart from it`,
  );
};

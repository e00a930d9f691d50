import { formatError } from "../../compiler/diagnostics/code-frame.js";
import type { ProgramError } from "../../sandbox/job.js";
import { hasColour } from "../colour.js";

/** A program's error as standard error shows it, without the last line break. */
export const showError = (error: ProgramError): string => {
  if (process.env.GOCCIA_DEBUG && error.internalStack) return error.internalStack;
  const colour = hasColour(process.stderr);
  return (error.diagnostics ?? [error])
    .map((part) => formatError({ ...error, ...part }, { colour }).trimEnd())
    .join("\n\n");
};

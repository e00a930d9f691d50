import { formatError } from "../compiler/diagnostics/code-frame.js";
import { CompileError } from "../compiler/diagnostics/compile-error.js";
import { FileError } from "../project/files/file-error.js";
import { hasColour, paletteFor, printable } from "./colour.js";
import { ConfigError } from "../project/config/config-error.js";
import { exitStatus } from "./exit-status.js";
import { UsageError } from "../project/usage-error.js";

const brief = (message: string, suggestion: string | null): string => {
  const { red, bold } = paletteFor(process.stderr);
  const advice = suggestion === null ? "" : `\n  Suggestion: ${printable(suggestion)}`;
  return `${bold(red("error:"))} ${printable(message)}${advice}`;
};

const describe = (error: unknown): string => {
  const colour = hasColour(process.stderr);
  if (error instanceof CompileError) {
    const sourceText = error.file.text;
    return error.diagnostics
      .map((entry) => formatError({ ...entry, type: "SyntaxError", sourceText }, { colour }))
      .join("\n\n");
  }
  if (error instanceof ConfigError) {
    const { name: type, message, suggestion, place } = error;
    return formatError({ type, message: printable(message), suggestion, ...place }, { colour });
  }
  if (error instanceof UsageError || error instanceof FileError) {
    return brief(error.message, error.suggestion);
  }
  if (!(error instanceof Error)) return brief(String(error), null);
  if (process.env.GOCCIA_DEBUG) return error.stack ?? error.message;
  if ("syscall" in error) return brief(error.message, null);
  return brief(
    `Internal error: ${error.message}`,
    "This is a fault in goccia. Set GOCCIA_DEBUG=1 for a stack trace to report",
  );
};

/** Says on standard error what went wrong, and gives the exit status for it. */
export const reportFailure = (error: unknown): number => {
  process.stderr.write(`${describe(error).trimEnd()}\n`);
  const isWrongPath = error instanceof FileError && error.reason === "missing";
  return error instanceof UsageError || isWrongPath ? exitStatus.usage : exitStatus.failure;
};

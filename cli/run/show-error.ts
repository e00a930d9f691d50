import { formatError } from "../../compiler/diagnostics/code-frame.js";
import type { ProgramError } from "../../sandbox/job.js";
import { hasColour, paletteFor, printable } from "../colour.js";

const mostCallers = 5;

/** The frames outside the one that the code frame shows. A recursion's are named once. */
const callersOf = ({ stack, line }: ProgramError): string[] => {
  if (stack === null || line === null) return [];
  const frames = [...stack.matchAll(/^ {4}at (?:<anonymous> \((.*)\)|(.*))$/gm)];
  const callers = new Set(frames.slice(1).map(([, place, named]) => place ?? named));
  const { dim } = paletteFor(process.stderr);
  return [...callers]
    .slice(0, mostCallers)
    .map((caller) => dim(`  called from ${printable(caller)}`));
};

/** A program's error as standard error shows it, without the last line break. */
export const showError = (error: ProgramError): string => {
  if (process.env.GOCCIA_DEBUG && error.internalStack) return error.internalStack;
  const colour = hasColour(process.stderr);
  const frames = (error.diagnostics ?? [error]).map((part) =>
    formatError({ ...error, ...part }, { colour }).trimEnd(),
  );
  return [frames.join("\n\n"), ...callersOf(error)].join("\n");
};

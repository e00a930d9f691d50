import { formatError } from "../../compiler/diagnostics/code-frame.js";
import { hasColour } from "../colour.js";
import { formatDiff } from "./diff.js";
import type { TestError } from "../../toolchain/test/results.js";

const mostCallers = 5;

/** The frames outside the innermost, which the code frame shows. */
const callersOf = ({ stack }: TestError): string =>
  (stack?.match(/^ {4}at .*$/gm) ?? []).slice(1, 1 + mostCallers).join("\n");

/** Two one-line values are in the message already, unless it had to cut them short. */
const needsDiff = ({ message, comparison }: TestError): boolean =>
  comparison !== null &&
  ![comparison.expected, comparison.received].every((text) => message.includes(text));

/** The message, the code frame and the diff. They are coloured if `stream` takes colour. */
export const describeError = (error: TestError, stream: NodeJS.WriteStream | null): string => {
  const colour = hasColour(stream);
  const frames = (error.diagnostics ?? [error]).map((part) =>
    formatError({ ...error, ...part }, { colour }).trimEnd(),
  );
  const located = [frames.join("\n\n"), callersOf(error)].filter(Boolean).join("\n");
  return needsDiff(error) ? `${located}\n\n${formatDiff(error.comparison!, stream)}` : located;
};

// What a model is told of a run.

import { SourceFile } from "../../../compiler/diagnostics/source-file.js";
import { defaultFileName } from "../../../sandbox/host/embedding/settings.js";
import type { Paused } from "../../../sandbox/host/embedding/result.js";
import type { RunError, RunResult } from "../../../sandbox/index.js";
import { counted, cutMiddle, cutText } from "./shorten.js";
import { shortJson, wholeJson } from "./values.js";

export const defaultBudget = 16_000;
export const smallestBudget = 200;

const widestLine = 200;

export const budgetNote = (budget: number): string =>
  `An answer is cut to ${counted(budget)} characters, so filter and sum up in the script.`;

interface Section {
  /** Infinite if it is known only to be over the budget. */
  readonly length: number;
  cutTo(budget: number): string;
}

const textSection = (text: string): Section => ({
  length: text.length,
  cutTo: (budget) => cutMiddle(text, budget),
});

const resultSection = (value: unknown, budget: number): Section => {
  const label = "Result: ";
  // Quoted, a text would cost an escape for each line break. But "7" must not pass for 7.
  if (typeof value === "string" && value.includes("\n")) return textSection(`Result:\n${value}`);
  return {
    length: label.length + (wholeJson(value, budget)?.length ?? Infinity),
    cutTo: (room) => label + shortJson(value, room - label.length),
  };
};

type Place = Pick<RunError, "line" | "column" | "suggestion" | "fileName">;

const placeLines = ({ line, column, suggestion, fileName }: Place, file: SourceFile): string[] => {
  const advice = suggestion === null ? [] : [`Suggestion: ${suggestion}`];
  if (line === null) return advice;
  if (fileName !== file.fileName) return [`At ${fileName}:${line}`, ...advice];
  const whole = file.lineText(line);
  const from = whole.length > widestLine ? Math.max((column ?? 1) - widestLine / 2, 0) : 0;
  const text = cutText(`${from > 0 ? "…" : ""}${whole.slice(from).trim()}`, widestLine);
  return [`Line ${line}: ${text.toWellFormed()}`, ...advice];
};

const errorSection = (error: RunError, code: string): Section => {
  const file = new SourceFile(defaultFileName, code);
  const details = placeLines(error, file);
  const heading = [error.type, error.message].filter((part) => part !== "").join(": ");
  const whole = [heading, ...details].join("\n");
  return {
    length: whole.length,
    cutTo(budget) {
      if (whole.length <= budget) return whole;
      // A long message must not push out the line and the suggestion.
      const rest = cutText(details.map((line) => `\n${line}`).join(""), Math.floor(budget * 0.7));
      return cutMiddle(heading, budget - rest.length) + rest;
    },
  };
};

const pausedSection = ({ calls }: Paused): Section =>
  textSection(
    [
      "Paused: the script waits for a person to answer these calls, and then goes on. Do not run it again.",
      ...calls.map(({ name, args }) => `${name}(${shortJson(args, 300).slice(1, -1)})`),
    ].join("\n"),
  );

const sectionsOf = (run: RunResult, code: string, budget: number): Section[] => {
  const printed = run.output.length > 0 ? [textSection(`Printed:\n${run.output.join("\n")}`)] : [];
  if (run.paused !== undefined) return [...printed, pausedSection(run.paused)];
  if (run.error !== null) return [...printed, errorSection(run.error, code)];
  if (run.result !== undefined) return [...printed, resultSection(run.result, budget)];
  return printed.length > 0 ? printed : [textSection("Done. Nothing was returned or printed.")];
};

/** Never longer than `budget`. */
export const answerOf = (run: RunResult, code: string, budget: number): string => {
  const sections = sectionsOf(run, code, budget);
  const whole = sections.reduce((sum, { length }) => sum + length + 1, -1);
  if (whole <= budget) return sections.map((section) => section.cutTo(budget)).join("\n");

  const note = `[Cut to the budget of ${counted(budget)} characters. Return less to see it all.]`;
  const room = budget - note.length - sections.length;
  const last = sections.at(-1)!;
  if (sections.length === 1) return `${last.cutTo(room)}\n${note}`;
  // How the run ended counts for more than what it printed on the way.
  const ending = last.cutTo(room - Math.min(sections[0].length, Math.floor(room / 3)));
  return [sections[0].cutTo(room - ending.length), ending, note].join("\n");
};

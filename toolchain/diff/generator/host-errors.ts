// What `js` mode may report otherwise than the engines do, for an error that V8 raised.

import { examine } from "../../../compiler/check.js";
import { SourceFile } from "../../../compiler/diagnostics/source-file.js";
import type { SourceModule } from "../../../compiler/modules/host.js";
import type { Span } from "../../../compiler/syntax/ast.js";
import { walk } from "../../../compiler/syntax/traverse.js";
import type { Observation } from "../compare.js";
import type { Subject } from "./subject.js";

/** A caught error is reported on standard error, with its message and its place. */
export const isReport = (line: string): boolean => line.startsWith("(stderr) ");

const placeIn = (report: string): { fileName: string; line: number; column: number } => {
  const [, fileName = "", line, column] = /(\S+):(\d+):(\d+)$/.exec(report) ?? [];
  return { fileName, line: Number(line), column: Number(column) };
};

const statementTypes = /Statement$|Declaration$/;

/** The first and the last line of the innermost statement at a place. */
const statementAt = (source: SourceModule, line: number, column: number): [number, number] => {
  const file = new SourceFile(source.fileName, source.text);
  const offset = file.lineStarts[line - 1] + column - 1;
  let innermost: Span = { start: offset, end: offset };
  walk(examine(file, source.options).module!.program, (node) => {
    const holdsPlace = node.start <= offset && offset < node.end;
    if (holdsPlace && statementTypes.test(node.type)) innermost = node;
    return holdsPlace;
  });
  return [file.positionAt(innermost.start).line, file.positionAt(innermost.end - 1).line];
};

const isSameError = (subject: Subject, expected: string, actual: string): boolean => {
  // V8 puts this error, when it closes an iterator, at whatever statement ran last.
  if (expected.includes("Iterator result")) return true;
  const [wanted, given] = [placeIn(expected), placeIn(actual)];
  if (wanted.fileName !== given.fileName) return false;
  if (Object.is(wanted.line, given.line)) return true;
  // For some operations V8 has no position, and gives that of the one before.
  const [first, last] = statementAt(subject[wanted.fileName], wanted.line, wanted.column);
  return first <= given.line && given.line <= last;
};

/** Puts the reference's report for each that differs only in wording, or within its statement. */
export const withHostErrorsAligned = (
  subject: Subject,
  reference: Observation,
  observation: Observation,
): Observation => ({
  ...observation,
  lines: observation.lines.map((line, index) => {
    const expected = reference.lines[index] ?? "";
    return isReport(line) && isReport(expected) && isSameError(subject, expected, line)
      ? expected
      : line;
  }),
});

// What `goccia lint` and `goccia check` would say of an editor's text, and the repairs of each.

import type { LanguageServiceContext, TextEdit } from "@volar/language-service";
import type typescript from "typescript";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import type { Span } from "../../compiler/syntax/ast.js";
import { ConfigError } from "../../project/config/config-error.js";
import { entryOf, type Entry } from "../../project/entry.js";
import { FileError } from "../../project/files/file-error.js";
import { displayPath } from "../../project/files/paths.js";
import { UsageError } from "../../project/usage-error.js";
import { fixText, quickFix } from "../../toolchain/lint/fix-text.js";
import { Linter } from "../../toolchain/lint/linter.js";
import { inSource } from "../typescript/diagnostics.js";
import { Source } from "./source.js";
import { typeServiceOf } from "./type-services.js";
import type { Workspace } from "./workspace.js";

export interface Repair {
  readonly title: string;
  /** By URI. */
  readonly changes: Record<string, TextEdit[]>;
  readonly isPreferred: boolean;
}

export interface Problem extends Diagnostic {
  readonly isWarning?: boolean;
  repairs(): Repair[];
}

/** An import of another open file gets that file's unsaved text. */
const linterFor = (workspace: Workspace, source: Source): { entry: Entry; linter: Linter } => {
  const { project } = workspace;
  const read = (path: string, text: string): Entry => entryOf(project, text, displayPath(path));
  const others = workspace.openTexts.flatMap(([path, text]) =>
    unlessMisconfigured(
      () => [read(path, text)],
      () => [],
    ),
  );
  const sources = Object.fromEntries(others.map((other) => [other.id, other.source]));
  return { entry: read(source.path, source.text), linter: new Linter(project, sources) };
};

const unlessMisconfigured = <Result>(
  work: () => Result,
  otherwise: (message: string) => Result,
): Result => {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof FileError)) throw error;
    const { fileName, line, column } = error instanceof ConfigError ? error.place : {};
    return otherwise(
      fileName === undefined ? error.message : `${fileName}:${line}:${column}: ${error.message}`,
    );
  }
};

const noRepairs = (): Repair[] => [];

export const lintProblems = (workspace: Workspace, source: Source): Problem[] =>
  unlessMisconfigured<Problem[]>(
    () => {
      const { entry, linter } = linterFor(workspace, source);
      const { file, violations } = linter.lint(entry);
      return violations.map((violation) => {
        const repairs = (): Repair[] => {
          const safe = quickFix(entry, linter, violation);
          const fix = safe ?? quickFix(entry, linter, violation, { unsafe: true });
          if (fix === null) return [];
          const title = `Fix ${violation.code}${safe ? "" : " (may change behaviour)"}`;
          return [
            {
              title,
              changes: { [source.document.uri]: [source.editOf(fix)] },
              isPreferred: safe !== null,
            },
          ];
        };
        return {
          ...violation,
          start: file.lineStarts[violation.line - 1] + violation.column - 1,
          end: file.lineStarts[violation.endLine - 1] + violation.endColumn - 1,
          isWarning: violation.severity === "warning",
          repairs,
        };
      });
    },
    (message) => [
      { code: "config", message, suggestion: null, start: 0, end: 0, repairs: noRepairs },
    ],
  );

/** The text as `--fix` would leave it. */
export const fixedText = (workspace: Workspace, source: Source): string =>
  unlessMisconfigured(
    () => {
      const { entry, linter } = linterFor(workspace, source);
      return fixText(entry, linter);
    },
    () => source.text,
  );

/** None if it would change text that only the projection has. */
const repairOf = (context: LanguageServiceContext, fix: typescript.CodeFixAction): Repair[] => {
  const changes: Repair["changes"] = {};
  for (const { fileName, textChanges } of fix.changes) {
    const source = Source.at(context, fileName);
    if (source === null) return [];
    for (const { span, newText } of textChanges) {
      const origin = source.originOf(span);
      if (origin === null) return [];
      (changes[source.document.uri] ??= []).push(source.editOf({ ...origin, text: newText }));
    }
  }
  return fix.changes.length === 0 ? [] : [{ title: fix.description, changes, isPreferred: false }];
};

const textOf = (message: string | typescript.DiagnosticMessageChain): string =>
  typeof message === "string"
    ? message
    : [message.messageText, ...(message.next ?? []).map(textOf)].join("\n");

const overlap = (left: Span, right: Span): boolean =>
  left.start <= right.end && right.start <= left.end;

export const problemsAt = (problems: readonly Problem[], span: Span): Problem[] =>
  problems.filter((problem) => overlap(problem, span));

/** The linter reports syntax errors, and around one TypeScript has only seen a guess. */
export const typeProblems = (context: LanguageServiceContext, source: Source): Problem[] => {
  const { path, projection } = source;
  if (projection?.isComplete === false) return [];
  const service = typeServiceOf(context);
  const distinct = new Map<string, Problem>();
  for (const { start = 0, length = 0, code, messageText } of service.getSemanticDiagnostics(path)) {
    const found = inSource(
      { path, start, end: start + length, code, message: textOf(messageText) },
      projection,
    );
    if (found === null) continue;
    const repairs = (): Repair[] =>
      service
        .getCodeFixesAtPosition(path, start, start + length, [code], {}, {})
        .flatMap((fix) => repairOf(context, fix));
    distinct.set(`${found.start} ${found.message}`, { ...found, repairs });
  }
  const problems = [...distinct.values()];
  if (!projection?.failure) return problems;
  const { line } = source.rangeOf(projection.failure).start;
  return problems.filter((problem) => source.rangeOf(problem).start.line !== line);
};

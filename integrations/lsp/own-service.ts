// The features that work on a source's own text: diagnostics, repairs, rename and formatting.

import type {
  CodeAction,
  Diagnostic,
  LanguageServicePlugin,
  TextEdit,
} from "@volar/language-service";
import { URI } from "vscode-uri";
import { formatted } from "./format.js";
import { ownLanguage } from "./language.js";
import { pathOf } from "./paths.js";
import { fixedText, lintProblems, problemsAt, typeProblems, type Problem } from "./problems.js";
import { rename, renamedAt } from "./rename.js";
import { Source } from "./source.js";
import type { Workspace } from "./workspace.js";

const fixAll = "source.fixAll.goccia";

const diagnosticOf = (source: Source, problem: Problem): Diagnostic => {
  const { code, message, suggestion, isWarning } = problem;
  const [, number] = /^TS(\d+)$/.exec(code) ?? [];
  return {
    range: source.rangeOf(problem),
    severity: isWarning ? 2 : 1,
    source: number === undefined ? "goccia" : "ts",
    code: number === undefined ? code : Number(number),
    message: suggestion === null ? message : `${message}\n${suggestion}`,
  };
};

const editsTo = (source: Source, text: string): TextEdit[] =>
  text === source.text ? [] : [source.editOf({ start: 0, end: source.text.length, text })];

/** https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/#codeActionKind */
const isAsked = (kind: string, only: readonly string[]): boolean =>
  only.some((asked) => `${kind}.`.startsWith(`${asked}.`));

export const createOwnService = (workspace: Workspace): LanguageServicePlugin => ({
  name: "goccia",
  capabilities: {
    diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false },
    codeActionProvider: { codeActionKinds: ["quickfix", fixAll] },
    renameProvider: { prepareProvider: true },
    documentFormattingProvider: true,
  },

  create(context) {
    /** Volar also offers the projection. */
    const sourceOf = ({ uri, languageId }: { uri: string; languageId: string }): Source | null => {
      const decoded =
        languageId === ownLanguage && context.decodeEmbeddedDocumentUri(URI.parse(uri));
      return decoded ? Source.at(context, pathOf(decoded[0])) : null;
    };
    const problemsOf = (source: Source): Problem[] => [
      ...lintProblems(workspace, source),
      ...typeProblems(context, source),
    ];

    return {
      provideDiagnostics(document) {
        const source = sourceOf(document);
        return source && problemsOf(source).map((problem) => diagnosticOf(source, problem));
      },

      provideCodeActions(document, range, { only = ["quickfix"] }) {
        const source = sourceOf(document);
        if (source === null) return null;
        const near = isAsked("quickfix", only)
          ? problemsAt(problemsOf(source), source.spanOf(range))
          : [];
        const actions = near.flatMap((problem) =>
          problem.repairs().map(({ changes, ...repair }): CodeAction => ({
            ...repair,
            kind: "quickfix",
            diagnostics: [diagnosticOf(source, problem)],
            edit: { changes },
          })),
        );
        const edits = isAsked(fixAll, only) ? editsTo(source, fixedText(workspace, source)) : [];
        if (edits.length === 0) return actions;
        const edit = { changes: { [source.document.uri]: edits } };
        return [...actions, { title: "Fix all that is safe to fix", kind: fixAll, edit }];
      },

      // Their positions are the source's already.
      transformCodeAction: (action) => action,

      provideRenameRange(document, position) {
        const source = sourceOf(document);
        const name = source && renamedAt(context, source, document.offsetAt(position));
        return name && source.rangeOf(name);
      },

      provideRenameEdits(document, position, newName) {
        const source = sourceOf(document);
        const name = source && renamedAt(context, source, document.offsetAt(position));
        return name && rename(context, source, name.offset, newName);
      },

      async provideDocumentFormattingEdits(document) {
        const source = sourceOf(document);
        return source && editsTo(source, await formatted(source.path, source.text));
      },
    };
  },
});

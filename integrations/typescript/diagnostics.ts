// What TypeScript says of a projection, as it applies to the source.

import { diagnostic, type Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { sourceSpanOf, type MappedText } from "../../toolchain/projection/code.js";
import { helpers } from "../../toolchain/projection/helpers.js";
import type { TypeDiagnostic } from "./compiler.js";

const missedCase = diagnostic({
  code: "non-exhaustive-match",
  message: (missed: string) => `This 'match' has no clause for '${missed}'`,
  suggestion: "Add a clause for it, or a 'default'",
});

/** How TypeScript names the global object, once `goccia/globals` has added to it. */
const globalScope = /import\("(?:\.\/scope\.js|[^"]*\/global-scope\.d\.ts)"\)/g;

const doesNotSatisfy = 1360;
const untypedYield = 7057;
const untypedElement = 7026;

/** Goccia has types in JavaScript files, and JSX with any factory. */
const isAllowed = (code: number): boolean =>
  (code >= 8002 && code <= 8017) || code === 8037 || code === untypedElement;

const inCoverage = ({ anchors }: MappedText, { start, end }: TypeDiagnostic) =>
  anchors.find(
    ({ kind, generated }) =>
      kind === "coverage" && generated.start <= start && end <= generated.end,
  );

/** Null if it is no fault of the source. */
export const inSource = (found: TypeDiagnostic, projection?: MappedText): Diagnostic | null => {
  const { code, message } = found;
  if (isAllowed(code)) return null;
  const coverage = projection && inCoverage(projection, found);
  if (coverage !== undefined) {
    const missed = /^[^']*'(.*)'[^']*'never'/.exec(message)?.[1];
    // TypeScript has no answer for some generic types, nor for a property of what is all matched.
    const isKnown = code === doesNotSatisfy && missed && !/\bLeft\w*<|^any$/.test(missed);
    return isKnown ? missedCase(coverage, missed) : null;
  }
  // In a clause, a `yield` always seems to have its result used.
  if (code === untypedYield && projection?.anchors.length) return null;
  const span = projection ? sourceSpanOf(projection, found) : found;
  if (span === null) return null;
  const text = message
    .replaceAll(`${helpers}.`, "")
    .replace(globalScope, "globalThis")
    .replace(/\n\s*/g, " ");
  return { code: `TS${code}`, message: text, suggestion: null, start: span.start, end: span.end };
};

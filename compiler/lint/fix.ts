// `lint --fix`. Each kind of repair sees a fresh tree of what the one before it wrote, and they
// take turns until none finds anything, so a second run changes nothing.

import { examine, type Examination } from "../check.js";
import { legacyGlobal } from "../diagnostics/catalogue/lint.js";
import * as subset from "../diagnostics/catalogue/subset.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { SourceFile } from "../diagnostics/source-file.js";
import { forever } from "../forever.js";
import type { LanguageOptions } from "../options.js";
import { DisableComments } from "./disable-comments.js";
import { Facts, type Surroundings } from "./facts/facts.js";
import { argumentsObject } from "./fixes/arguments.js";
import { defaultExports, defaultImports } from "./fixes/default-modules.js";
import { Editor, type Replacement } from "./fixes/editor.js";
import { equality } from "./fixes/equality.js";
import type { Fixer } from "./fixes/fixer.js";
import { forInLoops } from "./fixes/for-in.js";
import { forLoops } from "./fixes/for-loop.js";
import { functions } from "./fixes/function.js";
import { generalForLoops, whileLoops } from "./fixes/general-loop.js";
import { Helpers } from "./fixes/helpers.js";
import { labels } from "./fixes/labels.js";
import { legacyGlobals } from "./fixes/legacy-globals.js";
import { semicolons } from "./fixes/semicolons.js";
import { variables } from "./fixes/var.js";

/** Semicolons go first, so that no later edit can join two statements. */
const fixers: readonly Fixer[] = [
  semicolons,
  defaultImports,
  defaultExports,
  variables,
  argumentsObject,
  functions,
  forLoops,
  forInLoops,
  legacyGlobals,
  equality,
  labels,
  generalForLoops,
  whileLoops,
];

export interface FixOptions {
  /** Also makes the repairs that are nearly always right, but cannot be proved. */
  readonly unsafe?: boolean;
  /** The codes of the rules that are switched off. */
  readonly ignored?: readonly string[];
}

const excludedForms: ReadonlySet<string> = new Set(Object.values(subset).map(({ code }) => code));

/** A program that no engine would run has no behaviour to keep. */
const isJavaScript = ({ module, diagnostics }: Examination): boolean =>
  module !== null && diagnostics.every(({ code }) => excludedForms.has(code));

/** With `with` or `eval` in it, nothing is known of what a module's names mean. */
const hasDynamicScope = (diagnostics: readonly Diagnostic[], { tree }: Facts): boolean =>
  tree.module.globals.has("eval") ||
  diagnostics.some(({ code }) => code === subset.withStatement.code);

/** A text as it is being repaired. */
class Draft {
  text: string;
  readonly #fileName: string;
  readonly #options: LanguageOptions;
  readonly #surroundings: Surroundings;
  #examination: Examination;
  #facts: Facts | null = null;

  constructor(file: SourceFile, options: LanguageOptions, surroundings: Surroundings) {
    this.text = file.text;
    this.#fileName = file.fileName;
    this.#options = options;
    this.#surroundings = surroundings;
    this.#examination = examine(file, options);
  }

  /** Where the violations of one rule are, in order. */
  placesOf(code: string): number[] {
    const { module, diagnostics } = this.#examination;
    const spans =
      code === legacyGlobal.code
        ? [...(module?.globals.values() ?? [])].flat()
        : diagnostics.filter((diagnostic) => diagnostic.code === code);
    return spans.map(({ start }) => start).toSorted((left, right) => left - right);
  }

  /** Repairs the violation at `only`, or else all that no comment silences. Gives whether the text changed. */
  apply(fixer: Fixer, unsafe: boolean, only: number | null = null): boolean {
    const { module, diagnostics } = this.#examination;
    if (module === null || !isJavaScript(this.#examination)) return false;
    if (this.#options.compat.includes(fixer.allowedBy)) return false;
    const places = new Set(fixer.codes.flatMap((code) => this.placesOf(code)));
    if (places.size === 0) return false;
    const facts = (this.#facts ??= new Facts(module, this.#surroundings));
    if (fixer !== semicolons && hasDynamicScope(diagnostics, facts)) return false;

    const comments = new DisableComments(module);
    const isReported = (offset: number): boolean =>
      places.has(offset) && !fixer.codes.some((code) => comments.silences(code, offset));
    const editor = new Editor(module, diagnostics);
    const helpers = new Helpers(facts, editor);
    fixer.fix(facts, editor, {
      unsafe,
      diagnostics,
      helpers,
      wants: (...offsets) => offsets.every(isReported) && (only === null || offsets.includes(only)),
    });
    const edited = editor.toString();
    if (edited === this.text) return false;
    // The last line of defence: edits that leave something other than a valid program are dropped.
    const next = examine(new SourceFile(this.#fileName, edited), this.#options);
    if (!isJavaScript(next)) return false;
    [this.text, this.#examination, this.#facts] = [edited, next, null];
    return true;
  }
}

/** A chain of thousands of operators is too deep to analyse. What is repaired by then stands. */
const untilDone = (repair: () => boolean): void => {
  try {
    for (const _ of forever) if (!repair()) break;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
};

export const fix = (
  file: SourceFile,
  options: LanguageOptions,
  surroundings: Surroundings,
  { unsafe = false, ignored = [] }: FixOptions = {},
): string => {
  const draft = new Draft(file, options, surroundings);
  const active = fixers.filter(({ codes }) => !codes.some((code) => ignored.includes(code)));
  const round = (isUnsafe: boolean): boolean =>
    active.filter((fixer) => draft.apply(fixer, isUnsafe)).length > 0;
  // What can be proved goes first, since it gives the more natural text.
  untilDone(() => round(false));
  if (unsafe) untilDone(() => round(true));
  return draft.text;
};

const editBetween = (before: string, after: string): Replacement => {
  const sharedLength = (most: number, isSame: (index: number) => boolean): number => {
    for (const index of Array(most).keys()) if (!isSame(index)) return index;
    return most;
  };
  const shortest = Math.min(before.length, after.length);
  const head = sharedLength(shortest, (index) => before[index] === after[index]);
  // An editor cannot put an edge within a pair of surrogates, or within CRLF.
  const isInPair = (offset: number): boolean =>
    offset > 0 && /^(?:\r\n|[\uD800-\uDBFF][^])/.test(before.slice(offset - 1, offset + 1));
  const start = isInPair(head) ? head - 1 : head;
  const tail = sharedLength(shortest - head, (index) => before.at(~index) === after.at(~index));
  const kept = tail > 0 && isInPair(before.length - tail) ? tail - 1 : tail;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
};

/** The edit that repairs one violation, or null if there is none. */
export const fixOne = (
  file: SourceFile,
  options: LanguageOptions,
  surroundings: Surroundings,
  { code, start }: Pick<Diagnostic, "code" | "start">,
  { unsafe = false }: FixOptions = {},
): Replacement | null => {
  const draft = new Draft(file, options, surroundings);
  const places = draft.placesOf(code);
  const index = places.indexOf(start);
  if (index === -1) return null;
  const suited = fixers.filter(({ codes }) => codes.includes(code));
  // Some repairs take several steps. Until the last, the violation keeps its rank among its kind.
  untilDone(() => {
    const place = draft.placesOf(code)[index];
    const isChanged = (unsafe ? [false, true] : [false]).some((isUnsafe) =>
      suited.some((fixer) => draft.apply(fixer, isUnsafe, place)),
    );
    return isChanged && code !== legacyGlobal.code && draft.placesOf(code).length === places.length;
  });
  return draft.text === file.text ? null : editBetween(file.text, draft.text);
};

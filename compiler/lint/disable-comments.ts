// `// goccia-disable-next-line code, code -- why`, and `// goccia-disable-file` likewise.

import { unusedDisable } from "../diagnostics/catalogue/lint.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { nearestName } from "../diagnostics/nearest.js";
import type { CheckedModule } from "../module.js";
import type { Comment, Span } from "../syntax/ast.js";
import { adjustableRules } from "./levels.js";

/** One code of one comment. */
interface Directive extends Span {
  /** Null for every rule. */
  readonly code: string | null;
  /** Null for the whole file. */
  readonly line: number | null;
}

const keyword = /^[\s*]*goccia-disable(?:(-next-line)|-file)?(?=\s|$)/;

const directivesIn = ({ file }: CheckedModule, comment: Comment): Directive[] => {
  const found = keyword.exec(comment.value);
  if (found === null) return [];
  const line = found[1] === undefined ? null : file.positionAt(comment.end).line + 1;
  const [list] = comment.value.slice(found[0].length).split(/\s--/);
  const offset = comment.start + "//".length + found[0].length;
  const named = [...list.matchAll(/[^\s,*]+/g)].map(({ 0: code, index }) => ({
    code,
    line,
    start: offset + index,
    end: offset + index + code.length,
  }));
  return named.length > 0 ? named : [{ code: null, line, start: comment.start, end: comment.end }];
};

const keyOf = (code: string | null, line: number | null): string => `${line ?? ""} ${code ?? ""}`;

const reportUnused = (directive: Directive): Diagnostic => {
  const { code } = directive;
  const isKnown = code === null || adjustableRules.has(code);
  const nearest = isKnown ? null : nearestName(code, [...adjustableRules.keys()]);
  return unusedDisable(directive, code, isKnown, nearest);
};

export class DisableComments {
  readonly #module: CheckedModule;
  readonly #all: readonly Directive[];
  /** Of two that say the same, the first. */
  readonly #byKey: ReadonlyMap<string, Directive>;

  constructor(module: CheckedModule) {
    this.#module = module;
    this.#all = module.comments.flatMap((comment) => directivesIn(module, comment));
    this.#byKey = new Map(this.#all.toReversed().map((one) => [keyOf(one.code, one.line), one]));
  }

  silences(code: string, offset: number): boolean {
    return this.#directiveFor(code, offset) !== undefined;
  }

  /** What is not silenced, and a report for each directive that silences nothing. */
  apply(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const used = new Set<Directive>();
    const isLeft = ({ code, start }: Diagnostic): boolean => {
      const directive = this.#directiveFor(code, start);
      if (directive !== undefined) used.add(directive);
      return directive === undefined;
    };
    const left = diagnostics.filter(isLeft);
    const unused = this.#all.filter((one) => !used.has(one) && one.code !== unusedDisable.code);
    return [...left, ...unused.map(reportUnused).filter(isLeft)];
  }

  #directiveFor(code: string, offset: number): Directive | undefined {
    if (this.#all.length === 0 || !adjustableRules.has(code)) return undefined;
    const { line } = this.#module.file.positionAt(offset);
    // A comment for every rule would otherwise silence the report of its own idleness.
    const codes = code === unusedDisable.code ? [code] : [code, null];
    return [line, null]
      .flatMap((place) => codes.map((name) => this.#byKey.get(keyOf(name, place))))
      .find((directive) => directive !== undefined);
  }
}

/** A text that does not parse keeps all its reports. */
export const applyDisableComments = (
  module: CheckedModule | null,
  diagnostics: readonly Diagnostic[],
): readonly Diagnostic[] =>
  module === null ? diagnostics : new DisableComments(module).apply(diagnostics);

// https://tc39.es/ecma262/#sec-pattern-semantics, for the rare pattern that cannot be translated.
// The engine still matches each single character.

import {
  constructors,
  regExpExec,
  stringCharCodeAt,
  stringEndsWith,
  stringSlice,
} from "../../engine/primordials.js";
import { forEachIn, mapList, someIn } from "../../engine/lists.js";
import { hexadecimal, replaceMatches } from "../support/text.js";
import { type Alternatives, type Pattern, type Term, capturesOf } from "./syntax.js";
import { unicodeFlagOf } from "./translate.js";

const { RegExp } = constructors;

export type Span = [start: number, end: number];

interface State {
  readonly input: string;
  readonly position: number;
  readonly captures: (Span | undefined)[];
}

type Continuation = (state: State) => State | null;
type Matcher = (state: State, next: Continuation) => State | null;

const boundsOf = (quantifier: string): { least: number; most: number } => {
  if (quantifier[0] !== "{") {
    return { least: quantifier[0] === "+" ? 1 : 0, most: quantifier[0] === "?" ? 1 : Infinity };
  }
  const match = regExpExec(/(\d+)(,?)(\d*)/, quantifier) as RegExpExecArray;
  return { least: +match[1], most: match[2] === "" ? +match[1] : +(match[3] || Infinity) };
};

/** Gives a function that matches at one position, and gives the span of each capture. */
export const compileMatcher = (pattern: Pattern, flags: string) => {
  const unicode = unicodeFlagOf(flags);

  const leaf = (text: string, modes: string, isBackward: boolean): Matcher => {
    const native = new RegExp(
      isBackward ? `(?<=(${text}))` : `(${text})`,
      `y${unicode}${replaceMatches(modes, /[^ims]/g, () => "")}`,
    );
    return (state, next) => {
      native.lastIndex = state.position;
      const length = regExpExec(native, state.input)?.[1].length;
      if (length === undefined) return null;
      return next({ ...state, position: state.position + (isBackward ? -length : length) });
    };
  };

  const reference =
    (indices: number[], modes: string, isBackward: boolean): Matcher =>
    (state, next) => {
      let text = "";
      forEachIn(indices, (index) => {
        const span = state.captures[index];
        if (span !== undefined) text = stringSlice(state.input, span[0], span[1]);
      });
      const literal = replaceMatches(
        text,
        /[^]/g,
        (unit) => `\\u${hexadecimal(stringCharCodeAt(unit, 0), 4)}`,
      );
      return leaf(literal, modes, isBackward)(state, next);
    };

  const group = (
    { opener, index, body }: Term & { kind: "group" },
    isBackward: boolean,
  ): Matcher => {
    if (opener === "(?:") return anyOf(body, isBackward);
    const inner = anyOf(body, opener === "(" ? isBackward : opener[2] === "<");
    if (opener === "(") {
      return (state, next) =>
        inner(state, (after) => {
          const span: Span = isBackward
            ? [after.position, state.position]
            : [state.position, after.position];
          return next({
            ...after,
            captures: mapList(after.captures, (old, at) => (at === index ? span : old)),
          });
        });
    }
    return (state, next) => {
      const found = inner(state, (after) => after);
      if (stringEndsWith(opener, "!")) return found === null ? next(state) : null;
      return found === null ? null : next({ ...state, captures: found.captures });
    };
  };

  /** https://tc39.es/ecma262/#sec-runtime-semantics-repeatmatcher-abstract-operation */
  const repeat = (
    { term, text, firstCapture, lastCapture }: Term & { kind: "repeat" },
    isBackward: boolean,
  ): Matcher => {
    const inner = compile(term, isBackward);
    const { least, most } = boundsOf(text);
    const isLazy = text.length > 1 && stringEndsWith(text, "?");
    const attempt = (count: number, state: State, next: Continuation): State | null => {
      if (count === most) return next(state);
      const captures = mapList(state.captures, (span, at) =>
        at < firstCapture || at > lastCapture ? span : undefined,
      );
      const again = () =>
        inner({ ...state, captures }, (after) =>
          count >= least && after.position === state.position
            ? null
            : attempt(count + 1, after, next),
        );
      if (count < least) return again();
      return isLazy ? (next(state) ?? again()) : (again() ?? next(state));
    };
    return (state, next) => attempt(0, state, next);
  };

  const compile = (term: Term, isBackward: boolean): Matcher => {
    if (term.kind === "repeat") return repeat(term, isBackward);
    if (term.kind === "group") return group(term, isBackward);
    if (term.kind !== "reference") return leaf(term.text, term.modes, isBackward);
    return reference(capturesOf(term.target, pattern), term.modes, isBackward);
  };

  const sequence = (terms: Term[], isBackward: boolean): Matcher => {
    const matchers = mapList(terms, (_, at) =>
      compile(terms[isBackward ? terms.length - 1 - at : at], isBackward),
    );
    const from = (index: number, state: State, next: Continuation): State | null =>
      index === matchers.length
        ? next(state)
        : matchers[index](state, (after) => from(index + 1, after, next));
    return (state, next) => from(0, state, next);
  };

  const anyOf = (alternatives: Alternatives, isBackward: boolean): Matcher => {
    const matchers = mapList(alternatives, (terms) => sequence(terms, isBackward));
    return (state, next) => {
      let found: State | null = null;
      someIn(matchers, (matcher) => (found = matcher(state, next)) !== null);
      return found;
    };
  };

  const whole = group({ kind: "group", opener: "(", index: 0, body: pattern.body }, false);
  const captures = mapList(pattern.names, () => undefined);
  return (input: string, position: number): (Span | undefined)[] | null =>
    whole({ input, position, captures }, (state) => state)?.captures ?? null;
};

// Enough of a pattern's structure to give modifiers and repeated group names their meaning.
// What matches one character stays as text, for the engine to read.

import {
  arrayIncludes,
  arrayJoin,
  arrayPop,
  arrayPush,
  constructors,
  objectKeys,
  regExpExec,
  stringIncludes,
  stringLastIndexOf,
  stringSlice,
} from "../../engine/primordials.js";
import { filterList, forEachIn, mapList } from "../../engine/lists.js";

const { RegExp, SyntaxError } = constructors;

export type Alternatives = Term[][];

export type Term =
  /** `modes` holds those of `i`, `m` and `s` that are in force. */
  | { readonly kind: "character" | "assertion"; readonly text: string; readonly modes: string }
  | { readonly kind: "reference"; readonly target: string | number; readonly modes: string }
  /** `opener` is `(` for any capture, whose number is `index`. */
  | {
      readonly kind: "group";
      readonly opener: string;
      readonly index: number;
      readonly body: Alternatives;
    }
  | {
      readonly kind: "repeat";
      readonly term: Term;
      readonly text: string;
      readonly firstCapture: number;
      readonly lastCapture: number;
    };

export interface Pattern {
  readonly body: Alternatives;
  /** Each capture's name, by its number. */
  readonly names: (string | null)[];
  /** Whether any modifier changes `i`. */
  readonly mixesCase: boolean;
}

const unicodeEscape = () =>
  /\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c\w|[^])|[^]/uy;
const legacyEscape = () =>
  /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|[^]/y;

const endOfClass = (source: string, start: number, nests: boolean): number => {
  let depth = 1;
  let index = start + 1;
  for (; depth > 0 && index < source.length; index++) {
    if (source[index] === "\\") index++;
    else if (source[index] === "]") depth--;
    else if (source[index] === "[" && nests) depth++;
  }
  return index;
};

/** Throws a SyntaxError for an invalid pattern. */
export const parsePattern = (source: string, flags: string): Pattern => {
  const has = stringIncludes;
  const isUnicode = has(flags, "u") || has(flags, "v");
  const character = isUnicode ? unicodeEscape() : legacyEscape();
  const names: (string | null)[] = [null];
  let position = 0;
  let mixesCase = false;
  /** The pattern without what is new in it, for the engine to check. */
  let skeleton = "";
  /** What an earlier reading found: `\2` and `\k` mean something else without such a group. */
  let known: (string | null)[] | null = null;

  const fail = (reason: string): never => {
    throw new SyntaxError(`Invalid regular expression: /${source}/${flags}: ${reason}`);
  };

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = regExpExec(pattern, source);
    if (match !== null) position = pattern.lastIndex;
    skeleton += match?.[0] ?? "";
    return match;
  };

  const replaceTaken = (taken: string, text: string): void => {
    skeleton = stringSlice(skeleton, 0, -taken.length) + text;
  };

  const compile = (text: string, withFlags: string): RegExp => {
    try {
      return new RegExp(text, withFlags);
    } catch (error) {
      const { message } = error as Error;
      return fail(stringSlice(message, stringLastIndexOf(message, ": ") + 2));
    }
  };

  /** A name may be spelled with escapes. */
  const nameOf = (text: string): string =>
    objectKeys(regExpExec(compile(`(?<${text}>)`, ""), "")?.groups ?? {})[0];

  const modified = (modes: string, added: string, removed: string | undefined): string => {
    const letters = added + (removed ?? "");
    if (regExpExec(/(.).*\1/, letters) !== null) fail("Repeated flag in flag group");
    if (letters === "" && removed !== undefined) fail("Invalid flag group");
    let result = "";
    forEachIn("ims", (mode) => {
      if (has(added, mode) || (has(modes, mode) && !has(letters, mode))) result += mode;
    });
    mixesCase ||= has(result, "i") !== has(modes, "i");
    return result;
  };

  const readGroup = (outerModes: string, seen: string[]): Term => {
    const opener = take(
      /\((?:\?<?[=!]|\?<([^>]*)>|\?([ims]*)(?:-([ims]*))?:)?/y,
    ) as RegExpExecArray;
    const isModifier = opener[2] !== undefined;
    const name = opener[1] === undefined ? null : nameOf(opener[1]);
    const captures = name !== null || opener[0] === "(";
    if (name !== null && arrayIncludes(seen, name)) fail("Duplicate capture group name");
    if (name !== null) arrayPush(seen, name);
    if (isModifier) replaceTaken(opener[0], "(?:");
    else if (name !== null && arrayIncludes(names, name)) replaceTaken(opener[0], "(");
    const index = captures ? arrayPush(names, name) - 1 : 0;
    const body = readAlternatives(
      isModifier ? modified(outerModes, opener[2], opener[3]) : outerModes,
      seen,
    );
    take(/\)/y);
    return { kind: "group", opener: captures ? "(" : isModifier ? "(?:" : opener[0], index, body };
  };

  const readReference = (modes: string): Term | null => {
    const start = position;
    const match = known === null ? null : take(/\\(?:([1-9]\d*)|k<([^>]*)>)/y);
    if (match === null || known === null) return null;
    const isNumbered = match[1] !== undefined;
    if (isNumbered ? +match[1] < known.length : arrayJoin(known, "") !== "") {
      return { kind: "reference", target: isNumbered ? +match[1] : nameOf(match[2]), modes };
    }
    position = start;
    replaceTaken(match[0], "");
    return null;
  };

  const readAtom = (modes: string, seen: string[]): Term => {
    if (source[position] === "(") return readGroup(modes, seen);
    if (source[position] === "[") {
      const text = stringSlice(source, position, endOfClass(source, position, has(flags, "v")));
      position += text.length;
      skeleton += text;
      return { kind: "character", text, modes };
    }
    const assertion = take(/[$^]|\\[bB]/y);
    if (assertion !== null) return { kind: "assertion", text: assertion[0], modes };
    const reference = readReference(modes);
    if (reference !== null) return reference;
    const text = (take(character) as RegExpExecArray)[0];
    return { kind: "character", text: text === "\\" ? "\\\\" : text, modes };
  };

  /** `seen` holds the names that may take part together with these terms, and gains theirs. */
  const readAlternatives = (modes: string, seen: string[]): Alternatives => {
    const alternatives: Alternatives = [];
    const outerCount = seen.length;
    const found: string[] = [];
    do {
      const terms: Term[] = [];
      while (position < source.length && source[position] !== "|" && source[position] !== ")") {
        const firstCapture = names.length;
        const term = readAtom(modes, seen);
        const text = take(/(?:[*+?]|\{\d+(?:,\d*)?\})\??/y)?.[0];
        const lastCapture = names.length - 1;
        arrayPush(
          terms,
          text === undefined ? term : { kind: "repeat", term, text, firstCapture, lastCapture },
        );
      }
      arrayPush(alternatives, terms);
      while (seen.length > outerCount) arrayPush(found, arrayPop(seen) as string);
    } while (take(/\|/y) !== null);
    forEachIn(found, (name) => arrayPush(seen, name));
    return alternatives;
  };

  readAlternatives(flags, []);
  compile(skeleton + stringSlice(source, position), flags);
  known = mapList(names, (name) => name);
  names.length = 1;
  position = 0;
  return { body: readAlternatives(flags, []), names, mixesCase };
};

/** The numbers of the captures that a reference may mean. */
export const capturesOf = (target: string | number, { names }: Pattern): number[] =>
  typeof target === "number"
    ? [target]
    : filterList(
        mapList(names, (_, index) => index),
        (index) => names[index] === target,
      );

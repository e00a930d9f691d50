// Writes a pattern again without modifiers or names, for an engine that has neither.

import {
  arrayJoin,
  constructors,
  fromCodePoint,
  regExpExec,
  stringIncludes,
  stringToLowerCase,
  stringToUpperCase,
} from "../../engine/primordials.js";
import { mapList } from "../../engine/lists.js";
import { replaceMatches } from "../support/text.js";
import { type Alternatives, type Pattern, type Term, capturesOf } from "./syntax.js";

const { RegExp } = constructors;

const lastCasedCodePoint = 0x1e943;
let casedCharacters: string | undefined;

const listCasedCharacters = (): string => {
  let cased = "";
  for (let code = 0; code <= lastCasedCodePoint; code++) {
    const character = fromCodePoint(code);
    if (stringToLowerCase(character) !== stringToUpperCase(character)) cased += character;
  }
  return cased;
};

/** The engine says which letters the `i` flag adds to a character or a class, or takes from it. */
const ignoringCase = (text: string, unicode: string): string => {
  casedCharacters ??= listCasedCharacters();
  const only = (wanted: string, unwanted: string): string => {
    const other = new RegExp(text, unicode + unwanted);
    let found = "";
    replaceMatches(
      casedCharacters ?? "",
      new RegExp(`(?=${text})[\\s\\S]`, `g${unicode}${wanted}`),
      (letter) => {
        if (regExpExec(other, letter) === null) found += letter;
        return "";
      },
    );
    return found;
  };
  const added = only("i", "");
  const removed = only("", "i");
  if (added + removed === "") return text;
  return `(?:${removed === "" ? "" : `(?![${removed}])`}${text}${added === "" ? "" : `|[${added}]`})`;
};

const lineBreaks = "\\n\\r\\u2028\\u2029";

const assertionOf = (text: string, modes: string, foldsWords: boolean): string => {
  const other = stringIncludes(modes, "m") ? `[^${lineBreaks}]` : "[\\s\\S]";
  if (text === "^") return `(?<!${other})`;
  if (text === "$") return `(?!${other})`;
  if (!foldsWords) return text;
  // Under `u` and `i`, the long s and the kelvin sign are word characters.
  const word = "[\\w\\u017f\\u212a]";
  const boundary = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  return text === "\\b" ? `(?:${boundary})` : `(?!${boundary})`;
};

export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** False where a reference ignores case and something else does not: no pattern can say that. */
  readonly isExact: boolean;
}

export const unicodeFlagOf = (flags: string): string => regExpExec(/[uv]/, flags)?.[0] ?? "";

export const translate = (pattern: Pattern, flags: string): Translation => {
  const unicode = unicodeFlagOf(flags);
  let isExact = true;

  const write = (term: Term): string => {
    if (term.kind === "repeat") return write(term.term) + term.text;
    if (term.kind === "group") return `${term.opener}${writeAll(term.body)})`;
    const folds = pattern.mixesCase && stringIncludes(term.modes, "i");
    if (term.kind === "reference") {
      isExact &&= !folds;
      return `(?:\\${arrayJoin(capturesOf(term.target, pattern), "\\")})`;
    }
    if (term.kind === "assertion")
      return assertionOf(term.text, term.modes, folds && unicode !== "");
    if (term.text === ".") return stringIncludes(term.modes, "s") ? "[\\s\\S]" : `[^${lineBreaks}]`;
    return folds ? ignoringCase(term.text, unicode) : term.text;
  };

  const writeAll = (alternatives: Alternatives): string =>
    arrayJoin(
      mapList(alternatives, (terms) => arrayJoin(mapList(terms, write), "")),
      "|",
    );

  const source = writeAll(pattern.body);
  return {
    source,
    flags: pattern.mixesCase ? replaceMatches(flags, /i/g, () => "") : flags,
    isExact,
  };
};

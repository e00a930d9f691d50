// A regular expression with modifiers or repeated group names, on an engine without them.

import {
  arrayJoin,
  constructors,
  createObject,
  hasOwn,
  regExpExec,
  stringCodePointAt,
  stringEndsWith,
  stringIncludes,
  stringSlice,
} from "../../engine/primordials.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { type Properties, toLength, toText } from "../support/operations.js";
import { define, defineData } from "../support/properties.js";
import { replaceMatches } from "../support/text.js";
import { type Span, compileMatcher } from "./backtracking.js";
import { type Pattern, parsePattern } from "./syntax.js";
import { translate, unicodeFlagOf } from "./translate.js";

const { RegExp } = constructors;

type Execute = (regExp: RegExp, input: string) => RegExpExecArray | null;

/** https://tc39.es/ecma262/#sec-regexpbuiltinexec */
const backtracking = (pattern: Pattern, flags: string): Execute => {
  const matchAt = compileMatcher(pattern, flags);
  const isSticky = stringIncludes(flags, "y");
  const advances = isSticky || stringIncludes(flags, "g");
  const isUnicode = unicodeFlagOf(flags) !== "";
  return (regExp, input) => {
    let spans: (Span | undefined)[] | null = null;
    for (let start = advances ? toLength(regExp.lastIndex) : 0; start <= input.length; start++) {
      spans = matchAt(input, start);
      if (spans !== null || isSticky) break;
      if (isUnicode && (stringCodePointAt(input, start) ?? 0) > 0xffff) start++;
    }
    if (advances) regExp.lastIndex = spans?.[0]?.[1] ?? 0;
    if (spans === null) return null;
    const match = mapList(spans, (span) => span && stringSlice(input, span[0], span[1]));
    defineData(match, "index", spans[0]?.[0]);
    defineData(match, "input", input);
    defineData(match, "groups", undefined);
    if (stringIncludes(flags, "d")) defineData(match, "indices", spans);
    return match as RegExpExecArray;
  };
};

/** Of the captures that share a name, at most one has matched. */
const addGroups = (list: unknown[], { names }: Pattern): void => {
  const groups: Properties = createObject(null);
  forEachIn(names, (name, index) => {
    if (name !== null) groups[name] ??= list[index];
  });
  defineData(list, "groups", arrayJoin(names, "") === "" ? undefined : groups);
};

/** https://tc39.es/ecma262/#sec-escaperegexppattern */
const escapeSource = (source: string): string =>
  replaceMatches(source, /\\[^\n\r]|\[(?:\\.|[^\]\\\n\r])*\]|\\?[\n\r]|\//g, (text) => {
    if (text === "/") return "\\/";
    if (stringEndsWith(text, "\n")) return "\\n";
    return stringEndsWith(text, "\r") ? "\\r" : text;
  });

const defineClass = () => {
  class ExtendedRegExp extends RegExp {
    readonly #source: string;
    readonly #ignoresCase: boolean;
    readonly #pattern: Pattern;
    readonly #execute: Execute;

    /** `split` and `matchAll` pass a regular expression. */
    constructor(original: string | RegExp, givenFlags?: string) {
      const source = typeof original === "string" ? original : original.source;
      const flags = givenFlags ?? (typeof original === "string" ? "" : original.flags);
      const pattern = parsePattern(source, flags);
      const translation = translate(pattern, flags);
      super(translation.source, translation.flags);
      this.#source = escapeSource(source);
      this.#ignoresCase = stringIncludes(flags, "i");
      this.#pattern = pattern;
      this.#execute = translation.isExact ? regExpExec : backtracking(pattern, flags);
    }

    static made(value: object): boolean {
      return #pattern in value;
    }

    override get source(): string {
      return this.#source;
    }

    override get ignoreCase(): boolean {
      return this.#ignoresCase;
    }

    override exec(input: string): RegExpExecArray | null {
      const match = this.#execute(this, toText(input));
      if (match === null) return null;
      addGroups(match, this.#pattern);
      if (hasOwn(match, "indices")) addGroups(match.indices as unknown[], this.#pattern);
      return match;
    }
  }
  define(ExtendedRegExp, "name", { value: "RegExp" });
  return ExtendedRegExp;
};

let Extended: ReturnType<typeof defineClass> | undefined;

export const isExtended = (value: object): value is RegExp => Extended?.made(value) === true;

export const createExtended = (source: string | RegExp, flags: string | undefined): RegExp =>
  new (Extended ??= defineClass())(source, flags);

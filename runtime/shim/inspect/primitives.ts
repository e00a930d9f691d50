import {
  arrayJoin,
  arrayPop,
  sameValue,
  stringCharCodeAt,
  stringIncludes,
  stringRepeat,
  stringSlice,
  stringSplit,
  stringToUpperCase,
} from "../../engine/primordials.js";
import { mapList } from "../../engine/lists.js";
import { hexadecimal, matches, replaceMatches } from "../support/text.js";
import type { Inspection } from "./options.js";

const namedEscapes: Record<string, string | null> = {
  __proto__: null,
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  "\\": "\\\\",
};

const escape = (text: string, quote: string): string =>
  replaceMatches(text, /[\p{Cc}\p{Cs}\\']/gu, (character) => {
    if (character === "'") return quote === "'" ? "\\'" : character;
    const code = stringCharCodeAt(character, 0);
    if (code > 0xff) return `\\u${hexadecimal(code, 4)}`;
    return namedEscapes[character] ?? `\\x${stringToUpperCase(hexadecimal(code, 2))}`;
  });

/** In whichever quotes need no escape. */
const quoted = (text: string): string => {
  const has = (part: string) => stringIncludes(text, part);
  let quote = "'";
  if (has("'") && !has('"')) quote = '"';
  else if (has("'") && !has("`") && !has("${")) quote = "`";
  return quote + escape(text, quote) + quote;
};

export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

const formatString = (whole: string, { options, indentation }: Inspection): string => {
  const excess = whole.length - (options.maxStringLength ?? Infinity);
  const text = excess > 0 ? stringSlice(whole, 0, whole.length - excess) : whole;
  const trailer = excess > 0 ? `... ${plural(excess, "more character")}` : "";
  if (text.length <= 16 || text.length <= options.breakLength - indentation - 4) {
    return quoted(text) + trailer;
  }
  const lines = stringSplit(text, "\n");
  const pieces = mapList(lines, (line, index) => (index < lines.length - 1 ? `${line}\n` : line));
  if (pieces[pieces.length - 1] === "") arrayPop(pieces);
  const separator = ` +\n${stringRepeat(" ", indentation + 2)}`;
  return arrayJoin(mapList(pieces, quoted), separator) + trailer;
};

export const formatNumber = (value: number | bigint): string => {
  if (typeof value === "bigint") return `${value}n`;
  return sameValue(value, -0) ? "-0" : `${value}`;
};

export const formatPrimitive = (value: unknown, inspection: Inspection): string => {
  if (typeof value === "string") return formatString(value, inspection);
  return typeof value === "number" || typeof value === "bigint"
    ? formatNumber(value)
    : String(value);
};

export const formatKey = (key: PropertyKey, isEnumerable: boolean): string => {
  if (typeof key === "symbol" || !isEnumerable) return `[${escape(String(key), "")}]`;
  if (key === "__proto__") return "['__proto__']";
  return matches(/^[a-zA-Z_]\w*$/, `${key}`) ? `${key}` : quoted(`${key}`);
};

const wide =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\u4dbf\u4e00-\ua4c6\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6b\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

/** The columns that a terminal gives the text. */
export const widthOf = (text: string): number => {
  if (matches(/^[ -~]*$/, text)) return text.length;
  const visible = replaceMatches(text, /[\p{Mn}\p{Me}\p{Cc}\p{Cf}]/gu, () => "");
  const doubled = replaceMatches(visible, wide, () => "  ");
  return replaceMatches(doubled, /[^\0-\uffff]/gu, () => " ").length;
};

// JSON5, from the package `json5`.

import parse from "json5/lib/parse.js";
import { stringSlice } from "../../engine/primordials.js";
import { matches, replaceMatches } from "../support/text.js";
import { formatError, lineAt } from "./errors.js";
import { tokeniser } from "./json-tokens.js";

/** The package writes a warning to the console for each U+2028 or U+2029 in a string. */
const withEscapedSeparators = (text: string): string => {
  if (!matches(/[\u2028\u2029]/, text)) return text;
  const escape = (match: string): string =>
    match.length > 1 ? match : match === "\u2028" ? "\\u2028" : "\\u2029";
  const next = tokeniser(text);
  let result = "";
  let copied = 0;
  for (let token = next(); token.text !== ""; token = next()) {
    result += stringSlice(text, copied, token.start);
    result += replaceMatches(token.text, /\\[^]|[\u2028\u2029]/g, escape);
    copied = token.start + token.text.length;
  }
  return result + stringSlice(text, copied);
};

export const parseJson5 = (text: string): unknown => {
  try {
    return parse(withEscapedSeparators(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const { message, lineNumber = lineAt(text, text.length) } = error as Error & {
      lineNumber?: number;
    };
    throw formatError(
      "JSON5",
      lineNumber,
      replaceMatches(message, /^JSON5: | at \d+:\d+$/g, () => ""),
    );
  }
};

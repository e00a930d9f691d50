// JSON files. `JSON.parse` says neither where an error is, nor what its author probably meant.

import { depthLimit, formatError, lineAt, tooDeep } from "../shim/formats/errors.js";
import { type Token, endOfString, tokeniser } from "../shim/formats/json-tokens.js";

const isValid = (text: string): boolean => {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
};

/** Refuses deep nesting before a parser or a copy has to deal with it. */
export const checkDepth = (format: string, text: string): void => {
  // Too few brackets to go that deep: most files need no scan.
  if (text.split(/[[{]/, depthLimit + 2).length <= depthLimit + 1) return;
  const landmark = /[[\]{}]|\/\/.*|\/\*[^]*?\*\/|["']/g;
  let depth = 0;
  for (let match = landmark.exec(text); match !== null; match = landmark.exec(text)) {
    const [found] = match;
    if (found === '"' || found === "'") landmark.lastIndex = endOfString(text, match.index);
    else if (found === "]" || found === "}") depth--;
    else if (found.length === 1 && ++depth > depthLimit) {
      throw formatError(format, lineAt(text, match.index), tooDeep);
    }
  }
};

const throwFirstFault = (text: string): never => {
  const readToken = tokeniser(text);
  let end = 0;
  const fail = (offset: number, reason: string): never => {
    throw formatError("JSON", lineAt(text, offset), reason);
  };
  const relaxed = "; name the file .jsonc or .json5 to allow it";

  const next = (): Token => {
    const token = readToken();
    const stray = /[^ \t\n]/.exec(text.slice(end, token.start));
    if (stray?.[0] === "/") fail(end + stray.index, `JSON has no comments${relaxed}`);
    if (stray)
      fail(
        end + stray.index,
        `U+${stray[0].charCodeAt(0).toString(16).padStart(4, "0")} is not JSON white space`,
      );
    end = token.start + token.text.length;
    return token;
  };

  const unexpected = ({ text: found, start }: Token, wanted: string): never => {
    if (found === "") return fail(end, `expected ${wanted}, but the file ends`);
    if (found.startsWith("'")) return fail(start, `a string needs double quotes${relaxed}`);
    if (found.startsWith('"') && !isValid(found)) {
      return fail(start, "a string is not closed, or has a bad escape or a control character");
    }
    return fail(start, `expected ${wanted}, not ${JSON.stringify(found.slice(0, 30))}`);
  };

  const readValue = (first: Token): void => {
    if (first.text !== "[" && first.text !== "{") {
      if (!isValid(first.text)) unexpected(first, "a value");
      return;
    }
    const close = first.text === "[" ? "]" : "}";
    for (let token = next(); token.text !== close;) {
      if (close === "}") {
        if (!token.text.startsWith('"') || !isValid(token.text))
          unexpected(token, "a key in double quotes");
        const colon = next();
        if (colon.text !== ":") unexpected(colon, "':'");
      }
      readValue(close === "}" ? next() : token);
      const separator = next();
      if (separator.text === close) return;
      if (separator.text !== ",") unexpected(separator, `',' or '${close}'`);
      token = next();
      if (token.text === close) fail(separator.start, `JSON has no trailing commas${relaxed}`);
    }
  };

  readValue(next());
  return unexpected(next(), "the end of the file (one value on each line is .jsonl)");
};

export const readJson = (text: string): unknown => {
  checkDepth("JSON", text);
  try {
    return JSON.parse(text);
  } catch {
    return throwFirstFault(text);
  }
};

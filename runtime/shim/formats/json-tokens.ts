// The tokens of JSON5, and so of JSON.

import { regExpExec, stringSlice } from "../../engine/primordials.js";

export interface Token {
  readonly text: string;
  readonly start: number;
}

const gap = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const word = /[^\s,:[\]{}"'/]+|[^]/y;

const endOf = (pattern: RegExp, text: string, start: number): number => {
  pattern.lastIndex = start;
  return regExpExec(pattern, text) === null ? start : pattern.lastIndex;
};

/** By hand, since a pattern would run out of stack on a long string. */
export const endOfString = (text: string, start: number): number => {
  let index = start + 1;
  while (index < text.length && text[index] !== text[start]) index += text[index] === "\\" ? 2 : 1;
  return index + 1;
};

/** Gives one token a call, and an empty one at the end. It judges nothing. */
export const tokeniser = (text: string): (() => Token) => {
  let position = 0;
  return () => {
    let start = position;
    while ((position = endOf(gap, text, start)) > start) start = position;
    if (start >= text.length) return { text: "", start: text.length };
    const isString = text[start] === '"' || text[start] === "'";
    position = isString ? endOfString(text, start) : endOf(word, text, start);
    return { text: stringSlice(text, start, position), start };
  };
};

// Several texts as one. A large payload is mostly text that a run never reads, and cutting a piece
// out costs nothing, where parsing JSON would copy all of it.

import { jsonParse, stringIndexOf, stringSlice } from "./primordials.js";

/** Outside the realm. */
export const joinTexts = (texts: readonly string[]): string => {
  let end = 0;
  const ends = texts.map(({ length }) => (end += length));
  return [JSON.stringify(ends), "\n", ...texts].join("");
};

/** Gives the text at an index. */
export const splitTexts = (joined: string): ((index: number) => string) => {
  const start = stringIndexOf(joined, "\n") + 1;
  const ends: readonly number[] = jsonParse(stringSlice(joined, 0, start));
  return (index) =>
    stringSlice(joined, start + (index === 0 ? 0 : ends[index - 1]), start + ends[index]);
};

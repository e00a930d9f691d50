import { entriesOf, selectionOf, type Entry, type Group } from "../agent/catalogue.js";
import { declarationsOf } from "../agent/declarations/declarations.js";

const mostMatches = 8;

/** `readFiles` and `read_file` have the same words. */
const wordsOf = (text: string): string[] =>
  (
    text
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).map((word) => word.replace(/(?<=...)s$/, ""));

/** A word counts for more in a name than in a description, and for less the more tools have it. */
const ranked = (entries: readonly Entry[], query: string): Entry[] => {
  const indexed = entries.map((entry) => ({
    entry,
    name: wordsOf(entry.name).slice(1),
    description: wordsOf(entry.kind === "tool" ? (entry.tool.description ?? "") : ""),
    score: 0,
  }));
  for (const word of new Set(wordsOf(query))) {
    const isIn = (words: readonly string[]): boolean =>
      words.some((other) => other.startsWith(word));
    const hits = indexed.filter(({ name, description }) => isIn(name) || isIn(description));
    for (const hit of hits)
      hit.score += (isIn(hit.name) ? 3 : 1) * Math.log(1 + entries.length / hits.length);
  }
  return indexed
    .filter(({ score }) => score > 0)
    .sort((left, right) => right.score - left.score || left.name.length - right.name.length)
    .map(({ entry }) => entry);
};

/** The declarations of the tools that match best. */
export const search = (catalogue: Group, query: string): string => {
  const matches = ranked(entriesOf(catalogue), query);
  if (matches.length === 0) return "No tool matches. Try other words, or a server's name.";
  const others = matches.slice(mostMatches, mostMatches * 8).map(({ name }) => name);
  const more = others.length === 0 ? "" : `// Also matching: ${others.join(", ")}\n`;
  return declarationsOf(selectionOf(catalogue, matches.slice(0, mostMatches))) + more;
};

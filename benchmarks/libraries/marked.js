import { marked } from "marked";
import { checksumOf, wordsOf } from "./inputs.js";

const sectionOf = (seed) => {
  const [title, first, second, ...rest] = wordsOf(60, seed);
  return `## ${title}\n\n${rest.join(" ")} **${first}** and [${second}](/${seed}) or \`${title}\`.\n\n- ${first}\n  - _${second}_\n\n> ${title}\n\n| a | b |\n| - | - |\n| ${first} | ${second} |\n`;
};
const pages = Array.from({ length: 60 }, (_, page) =>
  marked.parse(
    Array.from({ length: 20 }, (__, index) => sectionOf(page * 20 + index + 1)).join("\n"),
  ),
);
console.log(pages.join("").length, checksumOf(pages.at(-1)));

// Most files have none of Goccia's own syntax. These tests find all that may, without parsing.

/** Prose is full of the word "is". */
const commentLines = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm;
const gap = String.raw`(?:\s|/\*[^]*?\*/|//.*\n)*`;
const matching = new RegExp(String.raw`(?<![\w$]|[^.]\.)(?:match${gap}\(|is(?![\w$]))`);
const shorthandAttribute = /<[\w$][^;]*?[\s"'}]\{\s*[\p{ID_Continue}$]+\s*\}\s*[\w$/>{]/u;

export const mayHaveOwnSyntax = (text: string, fileName: string): boolean =>
  matching.test(text.replace(commentLines, (comment) => (comment.includes("${") ? comment : ""))) ||
  (!/\.[cm]?ts$/i.test(fileName) && shorthandAttribute.test(text));

export const jsxPragma = /(?<=@jsx)Factory(?=[ \t])|(?<=@jsxFrag)ment(?=[ \t])/g;

const iteration = String.raw`\bof\s|\.\.\.|\byield\s*\*|\]\s*=|\b(?:Map|Set|from|fromEntries)(?:<.*>)?\(`;
const iteratedCapital = new RegExp(
  String.raw`(?:${iteration})\s*(?:[\w$]+\.)?\p{Lu}[\w$]*\s*(?:[),;\]]|$)`,
  "mu",
);
const enumeration = /\benum\s+[\p{ID_Continue}$]+\s*\{/u;

export const mayNeedProjection = (text: string, fileName: string): boolean =>
  mayHaveOwnSyntax(text, fileName) ||
  enumeration.test(text) ||
  iteratedCapital.test(text.replace(commentLines, "")) ||
  text.search(jsxPragma) >= 0;

import { cutText } from "../answers/shorten.js";
import { keywordsOf } from "../schemas/json-schema.js";

const notedKeywords = [
  "default",
  "format",
  "pattern",
  "minimum",
  "exclusiveMinimum",
  "maximum",
  "exclusiveMaximum",
  "minLength",
  "maxLength",
  "minItems",
  "maxItems",
];

/** A schema's description, and what it asks that a type cannot. */
export const notesOf = (schema: unknown): string => {
  const keywords = keywordsOf(schema);
  const isNoted = (name: string): boolean =>
    keywords[name] !== undefined &&
    // zod spells out each format's pattern, and the bounds of every integer.
    !(name === "pattern" && keywords.format !== undefined) &&
    Math.abs(Number(name.endsWith("imum") && keywords[name])) !== Number.MAX_SAFE_INTEGER;
  const show = (value: unknown): string =>
    typeof value === "bigint" ? `${value}n` : cutText(JSON.stringify(value) ?? "", 120);
  return [
    typeof keywords.description === "string" ? keywords.description.trim() : "",
    keywords.type === "integer" ? "@integer" : "",
    keywords.deprecated === true ? "@deprecated" : "",
    ...notedKeywords.filter(isNoted).map((name) => `@${name} ${show(keywords[name])}`),
  ]
    .filter((part) => part !== "")
    .join(" ");
};

/** With its line break. Nothing in the text can end the comment, or direct TypeScript. */
export const commentOf = (text: string): string => {
  const lines = text
    .trim()
    .replaceAll("*/", "*\\/")
    .replaceAll("@ts-", "\\@ts-")
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.replace(/[^\P{Cc}\t]/gu, " ").trimEnd());
  if (lines.length === 1) return lines[0] === "" ? "" : `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
};

export const blockOf = (members: readonly string[]): string =>
  members.length === 0 ? "{}" : `{\n${members.join("\n").replace(/^/gm, "  ")}\n}`;

// dist/llms.txt, from the manual: https://llmstxt.org/

import { readFileSync, writeFileSync } from "node:fs";

/** What a model needs in order to write a program. The other pages are about the tools. */
const pages = ["language", "built-ins", "data"];

const introduction = `# Goccia

> GocciaScript is modern JavaScript without \`var\`, \`function\`, \`==\`, \`eval\` or C-style loops, and with TypeScript annotations, decorators and pattern matching. Statements end in semicolons. \`goccia lint\` says what to write in place of each excluded form.

A block that is marked "rejected" shows what not to write.`;

const pageOf = (name) =>
  readFileSync(`docs/${name}.md`, "utf8")
    .replace(/^#/gm, "##")
    .replace(/\]\((?=[\w-]+\.md)/g, "](../docs/")
    .replace(/^\|.*/gm, (row) => row.replace(/ {2,}/g, " ").replace(/-{4,}/g, "---"));

export const writeLlmsText = () =>
  writeFileSync("dist/llms.txt", [introduction, ...pages.map(pageOf)].join("\n\n"));

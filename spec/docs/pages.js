// The manual's pages, and the fenced blocks in them.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { root } from "../support/cli.js";

const fence = /^(`{3,})(\w*)(.*)\n([^]*?)^\1$/gm;

export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map((name) => ({ name, text: readFileSync(join(root, name), "utf8").replaceAll("\r\n", "\n") }));

export const proseOf = ({ text }) => text.replace(fence, "");

export const localLinksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ].map(([, path, anchor]) => ({
    target: path === "" ? page.name : posix.join(posix.dirname(page.name), path),
    anchor,
  }));

/** Each block with the words after its language, and the `text` block right after it as `expected`. */
export const blocksOf = ({ text }) =>
  [...text.matchAll(fence)].map((found, index, all) => {
    const [whole, , language, rest, code] = found;
    const words = rest.split(" ").filter((word) => word !== "");
    const valueOf = (name) =>
      words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
    const next = all[index + 1];
    const isAnswered =
      next?.[2] === "text" &&
      next[3] === "" &&
      text.slice(found.index + whole.length, next.index).trim() === "";
    return {
      line: text.slice(0, found.index).split("\n").length,
      language,
      code,
      words,
      flags: words.filter((word) => word.startsWith("--")),
      file: valueOf("file"),
      rejected: valueOf("rejected"),
      excerptOf: valueOf("from"),
      expected: isAnswered ? next[4] : undefined,
    };
  });

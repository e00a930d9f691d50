import { generate } from "@babel/generator";
import { traverseFast, type Comment, type File, type Node } from "@babel/types";
import { withinStack } from "../../compiler/emit/within-stack.js";
import { toBabelTree } from "../translate/babel-tree.js";
import { isListItem } from "../translate/comments.js";
import type { Translation } from "../translate/translate.js";

/** Babel's printer leaves no line empty, so each is a comment until the text is printed. */
const markEmptyLines = (tree: File, text: string, value: string): void => {
  const marked = new Set<number>();
  const marksBefore = ({ start }: Node | Comment): Comment[] => {
    const isApart =
      typeof start === "number" &&
      /\n[^\S\n]*\n[^\S\n]*$/.test(text.slice(Math.max(start - 200, 0), start));
    return isApart && marked.size < marked.add(start).size ? [{ type: "CommentLine", value }] : [];
  };
  traverseFast(tree, (node) => {
    if (!isListItem(node)) return;
    const comments = (node.leadingComments ?? []).flatMap((comment) => [
      ...marksBefore(comment),
      comment,
    ]);
    node.leadingComments = [...comments, ...marksBefore(node)];
  });
};

/** With its comments and its empty lines. `source` is the map's name for the file. */
export const printReadably = (
  translation: Translation,
  source: string,
): { code: string; map: object } => {
  const { text } = translation.module.file;
  const tree = toBabelTree(translation);
  let mark = "empty-line";
  while (text.includes(mark)) mark += "-";
  markEmptyLines(tree, text, mark);
  const options = {
    sourceMaps: true,
    sourceFileName: source,
    compact: false,
    jsescOption: { minimal: true },
    importAttributesKeyword: "with",
  } as const;
  const { code, map } = withinStack(translation.module, () => generate(tree, options, text));
  return { code: `${code.replace(new RegExp(` *//${mark}$`, "gm"), "")}\n`, map: map! };
};

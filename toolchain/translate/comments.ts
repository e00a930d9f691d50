// Gives each comment of a source to a node of its Babel tree.

import { traverseFast, type Comment as BabelComment, type Node, type Program } from "@babel/types";
import type { CheckedModule } from "../../compiler/module.js";
import type { Comment } from "../../compiler/syntax/ast.js";

/** A line of its own can stand before these, and the rest of a line after them. */
export const isListItem = ({ type }: Node): boolean =>
  type !== "BlockStatement" &&
  /Statement$|Declaration$|^(?:Class|ClassPrivate|Object)(?:Method|Property)$|^(?:SwitchCase|StaticBlock|Directive)$/.test(
    type,
  );

/** The outermost node that starts at each offset, and the outermost item that ends there. */
const indexOf = (program: Program): { starts: Map<number, Node>; ends: Map<number, Node> } => {
  const [starts, ends] = [new Map<number, Node>(), new Map<number, Node>()];
  traverseFast(program, (node) => {
    const { start, end, type } = node;
    if (
      node === program ||
      typeof start !== "number" ||
      typeof end !== "number" ||
      type === "TemplateElement"
    )
      return;
    if (!starts.has(start)) starts.set(start, node);
    if (isListItem(node))
      ends.set(end, ends.get(end)?.start === start || !ends.has(end) ? node : ends.get(end)!);
  });
  return { starts, ends };
};

/** Comments with nothing but space between them, and the offsets of the code on either side. */
const runsOf = ({ comments, file: { text } }: CheckedModule) => {
  const runs: { comments: Comment[]; before: number; after: number }[] = [];
  const space = /\s*/y;
  for (const comment of comments) {
    space.lastIndex = comment.end;
    const after = comment.end + space.exec(text)![0].length;
    let before = comment.start;
    while (before > 0 && /[\s,]/.test(text[before - 1])) before--;
    const last = runs.at(-1);
    if (last?.after === comment.start) Object.assign(last, { after }).comments.push(comment);
    else runs.push({ comments: [comment], before, after });
  }
  return runs;
};

/** Types are erased, and their own comments go with them. */
export const attachComments = (
  program: Program,
  module: CheckedModule,
  convert: (comment: Comment) => BabelComment,
): void => {
  const { text } = module.file;
  const { starts, ends } = indexOf(program);
  const add = (
    node: Node,
    side: "leadingComments" | "trailingComments" | "innerComments",
    comments: Comment[],
  ): void => {
    if (comments.length > 0) (node[side] ??= []).push(...comments.map(convert));
  };
  for (const { comments, before, after } of runsOf(module)) {
    const [previous, next] = [ends.get(before), starts.get(after)];
    const endsLine =
      previous !== undefined && !/[\r\n]/.test(text.slice(before, comments[0].start));
    if (endsLine) add(previous, "trailingComments", comments.splice(0, 1));
    const isLast = after === text.length || text[after] === "}";
    const emptyBlock = text[before - 1] === "{" && isLast ? starts.get(before - 1) : undefined;
    const isHeader =
      before === 0 || (text.startsWith("#!") && !text.slice(0, before).includes("\n"));
    const [first] = [...program.directives, ...program.body];
    if (isHeader) {
      // A comment that stands apart from the first statement is the file's.
      const count =
        comments.findLastIndex(({ end }, index) =>
          /\n\s*\n/.test(text.slice(end, comments[index + 1]?.start ?? after)),
        ) + 1;
      add(first ?? program, first ? "leadingComments" : "innerComments", comments.splice(0, count));
    }
    if (next !== undefined) add(next, "leadingComments", comments);
    else if (emptyBlock !== undefined) add(emptyBlock, "innerComments", comments);
    else if (previous !== undefined && isLast) add(previous, "trailingComments", comments);
  }
};

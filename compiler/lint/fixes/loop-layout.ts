import type { Node } from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";
import { statementsOf, type Tree } from "../facts/tree.js";
import { lineBreak, type Editor, type Replacement } from "./editor.js";

/** Lays out the statements that take a loop's place as the loop was: on one line, or indented. */
export class Layout {
  readonly #tree: Tree;
  readonly #editor: Editor;
  readonly #isEnclosed: boolean;
  readonly #isSpread: boolean;
  /** That of the line on which the loop starts. */
  readonly #indent: string;

  /** `isEnclosed` puts the statements in a block of their own. */
  constructor(tree: Tree, editor: Editor, loop: Node, isEnclosed: boolean) {
    this.#tree = tree;
    this.#editor = editor;
    this.#isEnclosed = isEnclosed;
    const hasOwnLine = editor.indentAt(loop.start) !== null && editor.endsLine(loop.end);
    this.#isSpread = hasOwnLine || lineBreak.test(editor.textOf(loop));
    this.#indent = editor.indentOfLine(loop.start);
  }

  statements(list: readonly string[]): string {
    return this.#isEnclosed ? this.#block(list, 0) : list.join(this.#gap(0));
  }

  /** `isMerged` takes the body out of its braces. */
  loopBody(
    opening: readonly string[],
    body: Node,
    isMerged: boolean,
    edits: readonly Replacement[],
    closing: readonly string[],
  ): string {
    const depth = this.#isEnclosed ? 1 : 0;
    const isUnwrapped = isMerged && body.type === "BlockStatement";
    const inside = isUnwrapped ? { start: body.start + 1, end: body.end - 1 } : body;
    const isIndented = isUnwrapped || this.#editor.indentOfLine(body.start) !== this.#indent;
    const indents = this.#indentations(body, depth + (isIndented ? 0 : 1));
    const text = this.#editor.textWith(inside, [...edits, ...indents]).trim();
    const middle = text === "" || body.type === "EmptyStatement" ? [] : [text];
    return this.#block([...opening, ...middle, ...closing], depth);
  }

  /** Puts several statements where one stood. */
  inPlaceOf(node: Node, list: readonly string[]): Replacement {
    const editor = this.#editor;
    const isInList = list.length === 1 || statementsOf(this.#tree.parentOf(node)) !== null;
    const separator = editor.separatorAt(node.start);
    const gap = separator !== " " && this.#isEnclosed ? separator + editor.indentUnit : separator;
    const text = isInList ? list.join(gap) : `{ ${list.join(" ")} }`;
    return { start: node.start, end: node.end, text: editor.commentsIn(node) + text };
  }

  #gap(depth: number): string {
    const { newline, indentUnit } = this.#editor;
    return this.#isSpread ? newline + this.#indent + indentUnit.repeat(depth) : " ";
  }

  #block(list: readonly string[], depth: number): string {
    return `{${list.map((text) => this.#gap(depth + 1) + text).join("")}${this.#gap(depth)}}`;
  }

  /** Indents the lines of a body, apart from those within a literal, where it would show. */
  #indentations(body: Node, depth: number): Replacement[] {
    if (depth === 0) return [];
    const literals: Node[] = [];
    walk(body, (node) => {
      if (/^(?:TemplateLiteral|StringLiteral|JSXText)$/.test(node.type)) literals.push(node);
    });
    const text = this.#editor.indentUnit.repeat(depth);
    return [...this.#editor.textOf(body).matchAll(/[\r\n](?![\r\n])/g)]
      .map(({ index }) => body.start + index + 1)
      .filter((offset) => !literals.some(({ start, end }) => start < offset && offset <= end))
      .map((offset) => ({ start: offset, end: offset, text }));
  }
}

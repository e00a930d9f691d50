// The parts of a loop's head as text. They are found by the punctuation around them, since a
// node's span leaves out its parentheses and the casts that the parser erased.

import type { Node, NodeOf, Span } from "../../syntax/ast.js";
import type { Editor } from "./editor.js";

export type OpenLoop = NodeOf<"ForStatement" | "WhileStatement" | "DoWhileStatement">;

export interface LoopHead {
  readonly init: Span | null;
  readonly test: Span | null;
  readonly update: Span | null;
}

/** Where the last token before `offset` starts, if it is one character long. */
const markBefore = (editor: Editor, offset: number): number => editor.previousTokenEnd(offset) - 1;

const semicolonBefore = (editor: Editor, offset: number): number => {
  const mark = markBefore(editor, offset);
  return editor.text[mark] === "(" ? semicolonBefore(editor, mark) : mark;
};

const between = (editor: Editor, open: number, close: number): Span =>
  editor.trimmed({ start: open + 1, end: close });

export const headOf = (editor: Editor, node: OpenLoop): LoopHead => {
  if (node.type === "DoWhileStatement") {
    const open = editor.nextToken(editor.nextToken(node.body.end) + "while".length);
    const close =
      editor.text[node.end - 1] === ")" ? node.end - 1 : markBefore(editor, node.end - 1);
    return { init: null, test: between(editor, open, close), update: null };
  }
  const open = editor.nextToken(
    node.start + (node.type === "ForStatement" ? "for" : "while").length,
  );
  const close = markBefore(editor, node.body.start);
  if (node.type === "WhileStatement")
    return { init: null, test: between(editor, open, close), update: null };
  const second = semicolonBefore(editor, node.update?.start ?? close);
  const first = semicolonBefore(editor, node.test?.start ?? second);
  return {
    init: node.init && between(editor, open, first),
    test: node.test && between(editor, first, second),
    update: node.update && between(editor, second, close),
  };
};

export const isAlwaysTrue = (test: Node | null): boolean =>
  test === null ||
  (test.type === "BooleanLiteral" && test.value) ||
  (test.type === "NumericLiteral" && test.value !== 0);

const bindsTightly = /^(?:Identifier|Update|Unary|Await|(?:Optional)?(?:Member|Call))/;

/** `span` holds `test`, and perhaps parentheses and casts. */
export const negated = (editor: Editor, test: Node, span: Span): string => {
  const text = editor.textOf(span);
  if (span.start !== test.start || span.end !== test.end) return `!(${text})`;
  if (test.type === "UnaryExpression" && test.operator === "!") return text.slice(1);
  if (test.type === "BinaryExpression") {
    const offset = editor.tokenAfter(test.left) - test.start;
    const opposite = { "===": "!==", "!==": "===" }[test.operator as string];
    if (opposite !== undefined && text.startsWith(test.operator, offset))
      return text.slice(0, offset) + opposite + text.slice(offset + opposite.length);
  }
  return bindsTightly.test(test.type) ? `!${text}` : `!(${text})`;
};

/** An expression, or a declaration, as a statement. */
export const asStatement = (text: string): string =>
  /^(?:\{|(?:function|class|async\s+function)\b|["'])/.test(text) ? `(${text});` : `${text};`;

// The edits that turn a `function` into an arrow or a method. Whether they are safe is decided elsewhere.

import type { Node, NodeOf, Span } from "../../syntax/ast.js";
import type { Tree } from "../facts/tree.js";
import { lineBreak, type Editor } from "./editor.js";

export type PlainFunction = NodeOf<"FunctionDeclaration" | "FunctionExpression">;

/** From `function`, or `async`, to the parameters or the type parameters. */
const headOf = (editor: Editor, node: PlainFunction): Span => {
  const keyword = node.async ? editor.nextToken(node.start + "async".length) : node.start;
  const afterKeyword = editor.nextToken(keyword + "function".length);
  const afterStar = node.generator ? editor.nextToken(afterKeyword + 1) : afterKeyword;
  return { start: node.start, end: node.id === null ? afterStar : editor.nextToken(node.id.end) };
};

/** Replaces the head. Its comments go first, where they cannot part an `async` from what it marks. */
const replaceHead = (editor: Editor, head: Span, text: string): void => {
  const comments = editor.textOf(head).match(/\/\*[^]*?\*\//g) ?? [];
  editor.replace(head, [...comments, text].join(" "));
};

/** Whether the signature can be carried over as it is written. */
export const hasPlainSignature = (editor: Editor, node: PlainFunction): boolean => {
  const head = headOf(editor, node);
  const afterParameters = { start: node.params.at(-1)?.end ?? head.end, end: node.body.start };
  // TypeScript's assertion functions have to be declarations.
  return (
    !lineBreak.test(editor.textOf(head)) && !/:\s*asserts\s/.test(editor.textOf(afterParameters))
  );
};

/** TypeScript's `this` parameter, which an arrow cannot have. */
export const declaresThis = (editor: Editor, node: PlainFunction): boolean =>
  /\bthis\b/.test(
    editor.textOf({ start: headOf(editor, node).end, end: (node.params[0] ?? node.body).start }),
  );

const addArrow = (tree: Tree, editor: Editor, node: PlainFunction): void => {
  const signatureEnd = editor.previousTokenEnd(node.body.start);
  editor.append(signatureEnd, signatureEnd === node.body.start ? " => " : " =>");
  // Where there is JSX, `<T>(` would open an element.
  const { end } = headOf(editor, node);
  const [typeParameter] = /^<\s*[\w$]+(?=\s*>)/.exec(editor.text.slice(end, signatureEnd)) ?? [];
  if (typeParameter !== undefined && !/\.[cm]?ts$/i.test(tree.module.file.fileName))
    editor.append(end + typeParameter.length, ",");
};

const isFollowedByOperator = (editor: Editor, node: Node): boolean =>
  !/^[,;:)\]}]?$/.test(editor.text.charAt(editor.nextToken(node.end)));

const takesArrow =
  /^(?:VariableDeclarator|Assignment|Call|OptionalCall|New|Array|ObjectProperty|Return|Throw|Conditional|Arrow|Class\w*Property|Sequence|Yield|JSX)/;

const needsParentheses = (tree: Tree, editor: Editor, node: PlainFunction): boolean => {
  const parent = tree.parentOf(node);
  if (isFollowedByOperator(editor, node)) {
    const endsStatement =
      parent.end === node.end &&
      lineBreak.test(editor.text.slice(node.end, editor.nextToken(node.end)));
    return !endsStatement || !takesArrow.test(parent.type);
  }
  return node.extra === undefined && !takesArrow.test(parent.type);
};

const modifiersOf = ({ async, generator }: PlainFunction): string =>
  `${async ? "async " : ""}${generator ? "*" : ""}`;

/** A generator can only be a method, so it is taken from an object made for it. */
export const rewriteExpression = (
  tree: Tree,
  editor: Editor,
  node: PlainFunction,
  name: string,
): void => {
  // Straight after an arrow, a brace would open its body.
  const isEnclosed = node.generator
    ? editor.text.endsWith("=>", editor.previousTokenEnd(node.start))
    : needsParentheses(tree, editor, node);
  const [open, close] = isEnclosed ? ["(", ")"] : ["", ""];
  if (node.generator) {
    replaceHead(editor, headOf(editor, node), `${open}{ ${modifiersOf(node)}${name}`);
    editor.surround(node, "", ` }.${name}${close}`);
  } else {
    replaceHead(editor, headOf(editor, node), open + modifiersOf(node));
    editor.surround(node, "", close);
    addArrow(tree, editor, node);
  }
};

export const rewriteDeclaration = (
  tree: Tree,
  editor: Editor,
  node: PlainFunction,
  keyword: string,
  name: string,
): void => {
  const method = node.generator ? `{ ${modifiersOf(node)}${name}` : modifiersOf(node);
  replaceHead(editor, headOf(editor, node), `${keyword} ${name} = ${method}`);
  const semicolon = editor.text[node.end] === ";" ? "" : ";";
  editor.surround(node, "", (node.generator ? ` }.${name}` : "") + semicolon);
  if (!node.generator) addArrow(tree, editor, node);
};

/** Gives false if something stands between the key and the function, or after it. */
export const rewriteProperty = (editor: Editor, property: Node, node: PlainFunction): boolean => {
  const colonEnd = editor.previousTokenEnd(node.start);
  const between = { start: editor.previousTokenEnd(colonEnd - 1), end: headOf(editor, node).end };
  if (
    node.extra !== undefined ||
    isFollowedByOperator(editor, node) ||
    editor.mayHoldComment(between)
  )
    return false;
  editor.surround(property, modifiersOf(node), "");
  editor.replace(between, "");
  return true;
};

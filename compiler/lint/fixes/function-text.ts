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

export const hasHeadOnOneLine = (editor: Editor, node: PlainFunction): boolean =>
  !lineBreak.test(editor.textOf(headOf(editor, node)));

/**
 * TypeScript ends the flow at a call of a `never` function, and narrows at a call of an assertion,
 * only if the function is a declaration or its variable has a type. Gives that annotation: empty if
 * none is needed, and null if none can be written.
 */
export const annotationFor = (editor: Editor, node: PlainFunction): string | null => {
  const signature = editor.trimmed({ start: headOf(editor, node).end, end: node.body.start });
  const result = /\)\s*:\s*(never$|asserts\s[^]*)/.exec(editor.textOf(signature));
  if (result === null) return "";
  const optional = node.params
    .filter((parameter) => parameter.type === "AssignmentPattern")
    .map(({ start, end, left, right }) => {
      const literal = /^(String|Numeric|Boolean)Literal$/.exec(right.type)?.[1];
      const inferred = literal?.replace("Numeric", "number").toLowerCase();
      const type = ("declaredType" in left && left.declaredType) || inferred;
      const name = left.type === "Identifier" ? left.name : editor.freshName("options");
      return { start, end, text: type === undefined ? "" : `${name}?: ${type}` };
    });
  if (optional.some(({ text }) => text === "")) return null;
  const parameters = { start: signature.start, end: signature.start + result.index + 1 };
  return `: ${editor.textWith(parameters, optional)} => ${result[1]}`;
};

/** A declaration that only throws gives `void`, but an arrow would give `never`. */
const needsVoid = (tree: Tree, editor: Editor, node: PlainFunction): boolean =>
  tree.isTypeScript &&
  node.type === "FunctionDeclaration" &&
  !node.async &&
  node.body.body.at(-1)?.type === "ThrowStatement" &&
  editor.text[editor.previousTokenEnd(node.body.start) - 1] === ")" &&
  !/\breturn\b/.test(editor.textOf(node.body));

/** TypeScript's `this` parameter, which an arrow cannot have. */
export const declaresThis = (editor: Editor, node: PlainFunction): boolean =>
  /\bthis\b/.test(
    editor.textOf({ start: headOf(editor, node).end, end: (node.params[0] ?? node.body).start }),
  );

const addArrow = (tree: Tree, editor: Editor, node: PlainFunction): void => {
  const signatureEnd = editor.previousTokenEnd(node.body.start);
  if (needsVoid(tree, editor, node)) editor.append(signatureEnd, ": void");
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

/** What takes a function's place. A method is taken from an object made for it: `{ name() {} }.name`. */
export type Form = "arrow" | "method" | "class";

export const rewriteExpression = (
  tree: Tree,
  editor: Editor,
  node: PlainFunction,
  methodName: string | null,
): void => {
  // Straight after an arrow, a brace would open its body.
  const isEnclosed =
    methodName === null
      ? needsParentheses(tree, editor, node)
      : editor.text.endsWith("=>", editor.previousTokenEnd(node.start));
  const [open, close] = isEnclosed ? ["(", ")"] : ["", ""];
  if (methodName !== null) {
    replaceHead(editor, headOf(editor, node), `${open}{ ${modifiersOf(node)}${methodName}`);
    editor.surround(node, "", ` }.${methodName}${close}`);
  } else {
    replaceHead(editor, headOf(editor, node), open + modifiersOf(node));
    editor.surround(node, "", close);
    addArrow(tree, editor, node);
  }
};

/** `variable` is all that stands before the `=`. */
export const rewriteDeclaration = (
  tree: Tree,
  editor: Editor,
  node: PlainFunction,
  form: Form,
  variable: string,
): void => {
  const name = node.id?.name;
  const isEnded = node.type === "FunctionDeclaration" && editor.text[node.end] === ";";
  const semicolon = isEnded ? "" : ";";
  const [head, tail] = {
    arrow: [`${variable} = ${modifiersOf(node)}`, semicolon],
    method: [`${variable} = { ${modifiersOf(node)}${name}`, ` }.${name}${semicolon}`],
    class: [`class ${name} { constructor`, " }"],
  }[form];
  replaceHead(editor, headOf(editor, node), head);
  editor.surround(node, "", tail);
  if (form === "arrow") addArrow(tree, editor, node);
};

/** An expression that names itself becomes a constant of that name, in an arrow that is called on the spot. */
export const rewriteRecursive = (
  tree: Tree,
  editor: Editor,
  node: PlainFunction,
  form: Form,
): void => {
  editor.surround(node, "(() => { ", ` return ${node.id?.name}; })()`);
  rewriteDeclaration(tree, editor, node, form, `const ${node.id?.name}`);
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

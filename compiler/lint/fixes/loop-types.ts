// TypeScript takes any for...of to be able to end before its first pass. So after a rewritten loop
// it would forget what the loop's test ruled out, and what its first pass assigned.

import type { Binding } from "../../analysis/scope.js";
import type { Identifier, Node } from "../../syntax/ast.js";
import { isGlobal } from "../../syntax/targets.js";
import { nodesInFrame } from "../facts/jumps.js";
import { contains, isFunction, type Tree } from "../facts/tree.js";
import type { Editor } from "./editor.js";
import { isAlwaysTrue, type OpenLoop } from "./loop-head.js";

/** The variables whose types, or whose members' types, a test can narrow. */
const subjectsOf = (node: Node | null): Binding[] => {
  switch (node?.type) {
    case "Identifier":
    case "ThisExpression":
      return node.binding === null ? [] : [node.binding];
    case "MemberExpression":
    case "OptionalMemberExpression":
      return "name" in node.property && node.property.name === "length"
        ? []
        : subjectsOf(node.object);
    case "UnaryExpression":
      return subjectsOf(node.argument);
    case "AssignmentExpression":
      return subjectsOf(node.left);
    case "CallExpression":
      return node.arguments.flatMap(subjectsOf);
    case "LogicalExpression":
    case "BinaryExpression":
      return /^(?:[=!]==?|&&|\|\||in|instanceof)$/.test(node.operator)
        ? [node.left, node.right].flatMap(subjectsOf)
        : [];
    default:
      return [];
  }
};

const firstValueOf = ({ declaration }: Binding): Node | null | undefined =>
  declaration.type === "VariableDeclarator" ? declaration.init : undefined;

const canNarrow = (binding: Binding): boolean => {
  const value = firstValueOf(binding);
  if (value === null) return true;
  const type = binding.identifier?.declaredType;
  if (type !== undefined) return !/^(?:number|string|bigint|any|\w+\[\])$/.test(type);
  if (binding.kind === "function" || (value !== undefined && isFunction(value))) return false;
  return !/^(?:(?:Numeric|String|Template|Boolean)Literal|ArrayExpression)$/.test(
    value?.type ?? "",
  );
};

const laterReads = (tree: Tree, loop: Node, binding: Binding): Identifier[] => {
  const frame = tree.pathInFrame(loop).at(-1) ?? loop;
  return tree
    .occurrencesOf(binding)
    .filter((use) => use.start >= loop.end && contains(frame, use) && !tree.isWritten(use));
};

/** The variables from outside a loop of which the code after it may rely on knowing more. */
export const narrowedBy = (tree: Tree, loop: OpenLoop): Binding[] => {
  const runsOnce = loop.type === "DoWhileStatement" || isAlwaysTrue(loop.test);
  const sure = runsOnce ? nodesInFrame(loop) : loop.test === null ? [] : nodesInFrame(loop.test);
  const touched = sure.flatMap((node) =>
    node.type === "IfStatement"
      ? subjectsOf(node.test)
      : tree.isWritten(node)
        ? subjectsOf(node)
        : [],
  );
  const frame = tree.pathInFrame(loop).at(-1) ?? loop;
  const isUsedLater = (binding: Binding): boolean =>
    binding.name === "this"
      ? /\bthis\b/.test(tree.module.file.text.slice(loop.end, frame.end))
      : laterReads(tree, loop, binding).length > 0;
  return [...new Set([...subjectsOf(loop.test), ...touched])].filter(
    (binding) => canNarrow(binding) && isUsedLater(binding),
  );
};

/** Whether evaluating a test once more does nothing, unless a getter does. */
export const isRepeatable = (tree: Tree, test: Node): boolean => {
  const isGuard = (callee: Node): boolean => {
    if (callee.type === "MemberExpression") return isGlobal(callee.object, "Array");
    const declaration = callee.type === "Identifier" ? callee.binding?.declaration : undefined;
    const text = declaration ? tree.module.file.text.slice(declaration.start, declaration.end) : "";
    return /^[^{]*?\)\s*:\s*[\w$]+\s+is\s/.test(text);
  };
  return nodesInFrame(test).every((node) =>
    node.type === "CallExpression"
      ? isGuard(node.callee)
      : /^(?:Identifier|This|Private|(?:Optional)?Member|Binary|Logical|Unary)|Literal$/.test(
          node.type,
        ) && !(node.type === "UnaryExpression" && node.operator === "delete"),
  );
};

/** Marks a variable that starts without a value as having one after the loop. */
export const assertAssigned = (tree: Tree, editor: Editor, loop: Node, binding: Binding): void => {
  const value = firstValueOf(binding);
  const { identifier } = binding;
  if (identifier === null || value === undefined) return;
  if (value !== null && value.type !== "NullLiteral" && !isGlobal(value, "undefined")) return;
  const marks = /\b(?:null|undefined)\b/.test(identifier.declaredType ?? "undefined")
    ? laterReads(tree, loop, binding)
    : [identifier];
  for (const use of marks) {
    const parent = tree.parentOf(use);
    const end = use.start + use.name.length;
    if (/^!(?!=)/.test(editor.text.slice(end, end + 2)) || parent.type === "ExportSpecifier")
      continue;
    const isShorthand = parent.type === "ObjectProperty" && parent.shorthand;
    editor.appendOnce(end, isShorthand ? `: ${use.name}!` : editor.text[end] === "=" ? "! " : "!");
  }
};

// An enum is iterable. TypeScript cannot be told so where it is declared without breaking
// `keyof typeof Enum`, so each place that iterates over what may be an enum is told instead.

import type * as Ast from "../../compiler/syntax/ast.js";
import { anchor, copy } from "./code.js";
import { helpers } from "./helpers.js";
import type { Writer } from "./writer.js";

const consumers = /^(?:Map|Set|Array\.from|Iterator\.from|Object\.fromEntries)$/;

const iteratedBy = (node: Ast.Node, text: string): readonly (Ast.Node | null | undefined)[] => {
  const spreadIn = (items: readonly (Ast.Node | null)[]) =>
    items.map((item) => (item?.type === "SpreadElement" ? item.argument : null));
  switch (node.type) {
    case "ForOfStatement":
      return [node.right];
    case "ArrayExpression":
      return spreadIn(node.elements);
    case "YieldExpression":
      return node.delegate ? [node.argument] : [];
    case "VariableDeclarator":
      return node.id.type === "ArrayPattern" ? [node.init] : [];
    case "CallExpression":
    case "NewExpression": {
      const consumes = consumers.test(text.slice(node.callee.start, node.callee.end));
      return [consumes ? node.arguments[0] : null, ...spreadIn(node.arguments)];
    }
    default:
      return [];
  }
};

/** What an import is shows only in its type. One whose name starts with a capital is asked. */
const mayBeEnum = (node: Ast.Node): boolean => {
  const isImport = (name: Ast.Node): boolean =>
    name.type === "Identifier" && name.binding?.kind === "import";
  const isCapital = (name: Ast.Node): boolean =>
    name.type === "Identifier" && /^\p{Lu}/u.test(name.name);
  if (node.type === "MemberExpression")
    return !node.computed && isImport(node.object) && isCapital(node.property);
  if (node.type !== "Identifier") return false;
  return node.binding?.kind === "enum" || (isImport(node) && isCapital(node));
};

export const addEnums = (node: Ast.Node, writer: Writer): void => {
  for (const value of iteratedBy(node, writer.layout.text)) {
    if (value && mayBeEnum(value))
      writer.add(value, () => anchor(value, [`${helpers}.iterable(`, copy(value), ")"]));
  }
};

// https://tc39.es/ecma262/#sec-islooselyequal

import type { Node, NodeOf, Span } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { kind, mayBe, nothing, objects, type Kinds } from "../facts/kinds.js";
import type { Tree } from "../facts/tree.js";
import { isGlobal } from "../../syntax/targets.js";
import type { Editor } from "./editor.js";
import { cannotStartWithBracket, type Fixer } from "./fixer.js";

type Comparison = NodeOf<"BinaryExpression">;

const convertible = kind.number | kind.string | kind.boolean | kind.bigint;

/** Whether `==` converts for some value on the left and some on the right, in this order. */
const converts = (left: Kinds, right: Kinds): boolean =>
  (mayBe(left, kind.null) && mayBe(right, kind.undefined)) ||
  (mayBe(left, objects) && mayBe(right, convertible | kind.symbol)) ||
  [kind.number, kind.string, kind.boolean, kind.bigint].some(
    (one) => mayBe(left, one) && mayBe(right, convertible & ~one),
  );

const isNullish = (node: Node): boolean =>
  node.type === "NullLiteral" ||
  isGlobal(node, "undefined") ||
  (node.type === "UnaryExpression" &&
    node.operator === "void" &&
    node.argument.type === "NumericLiteral");

const operatorOf = (editor: Editor, { left, operator }: Comparison): Span | null => {
  const start = editor.tokenAfter(left);
  // A cast that the parser erased may stand between.
  return editor.text.startsWith(operator, start) ? { start, end: start + operator.length } : null;
};

const tighterThanCoalescing =
  /^(?:Identifier|ThisExpression|(?:Optional)?(?:Member|Call)Expression|AwaitExpression)$/;

/** Whether `a || b`, or `a && b`, can stand in the place of a comparison as it is. */
const takesLogical = (tree: Tree, node: Comparison, operator: string): boolean => {
  const parent = tree.parentOf(node);
  if (parent.type === "LogicalExpression" && parent.operator === operator) return true;
  return (
    node.extra !== undefined ||
    /Statement$|Declarator$|^(?:Conditional|Call|Arrow|Assignment)/.test(parent.type)
  );
};

/** `name == null` becomes `name === null || name === undefined`. */
const spellOutNullTest = (tree: Tree, editor: Editor, node: Comparison, name: string): void => {
  const [operator, joiner] = node.operator === "==" ? ["===", "||"] : ["!==", "&&"];
  const text = `${name} ${operator} null ${joiner} ${name} ${operator} undefined`;
  editor.replace(node, takesLogical(tree, node, joiner) ? text : `(${text})`);
};

/** Anything but a variable must be evaluated just once: `(value ?? null) === null`. */
const fixNullTest = ({ tree }: Facts, editor: Editor, node: Comparison, operator: Span): void => {
  const [value, constant] = isNullish(node.right)
    ? [node.left, node.right]
    : [node.right, node.left];
  if (!isNullish(constant) || cannotStartWithBracket(tree, editor, node)) return;
  const isPlain = /^[\w$]+ *[=!]= *[\w$]+$/.test(editor.textOf(node));
  if (
    isPlain &&
    value.type === "Identifier" &&
    value.binding !== null &&
    tree.isBuiltIn("undefined")
  ) {
    return spellOutNullTest(tree, editor, node, value.name);
  }
  const fallback = ` ?? ${constant.type === "NullLiteral" ? "null" : editor.textOf(constant)})`;
  if (tighterThanCoalescing.test(value.type)) editor.surround(value, "(", fallback);
  else editor.surround(value, "((", `)${fallback}`);
  editor.replace(operator, `${node.operator}=`);
};

export const equality: Fixer = {
  allowedBy: "loose-equality",
  fix(facts, editor) {
    for (const node of facts.tree.all("BinaryExpression")) {
      const operator = /^[=!]=$/.test(node.operator) ? operatorOf(editor, node) : null;
      if (operator === null) continue;
      const [left, right] = [facts.types.of(node.left), facts.types.of(node.right)];
      const isSame =
        left !== nothing && right !== nothing && !converts(left, right) && !converts(right, left);
      if (isSame) editor.replace(operator, `${node.operator}=`);
      else fixNullTest(facts, editor, node, operator);
    }
  },
};

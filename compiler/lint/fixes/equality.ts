// https://tc39.es/ecma262/#sec-islooselyequal

import type { Node, NodeOf, Span } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { kind, mayBe, nothing, nullish, objects, type Kinds } from "../facts/kinds.js";
import { isGlobal } from "../targets.js";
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

/** `value == null` becomes `(value ?? null) === null`, which also evaluates the value once. */
const fixNullTest = ({ tree }: Facts, editor: Editor, node: Comparison): boolean => {
  const [value, constant] = isNullish(node.right)
    ? [node.left, node.right]
    : [node.right, node.left];
  if (!isNullish(constant) || cannotStartWithBracket(tree, editor, value)) return false;
  const fallback = ` ?? ${constant.type === "NullLiteral" ? "null" : editor.textOf(constant)})`;
  if (tighterThanCoalescing.test(value.type)) editor.surround(value, "(", fallback);
  else editor.surround(value, "((", `)${fallback}`);
  return true;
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
      const mayTestNull = mayBe(left, nullish) && mayBe(right, nullish);
      if (isSame || (mayTestNull && fixNullTest(facts, editor, node)))
        editor.replace(operator, `${node.operator}=`);
    }
  },
};

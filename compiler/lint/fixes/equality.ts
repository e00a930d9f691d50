// https://tc39.es/ecma262/#sec-islooselyequal

import { isNullish } from "../../analysis/subset.js";
import { looseEquality } from "../../diagnostics/catalogue/subset.js";
import type { Node, NodeOf, Span } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { kind, mayBe, nothing, objects, type Kinds } from "../facts/kinds.js";
import type { Tree } from "../facts/tree.js";
import { staticName } from "../../syntax/targets.js";
import type { Editor } from "./editor.js";
import { cannotStartWithBracket, type Fixer, type Task } from "./fixer.js";

type Comparison = NodeOf<"BinaryExpression">;

const convertible = kind.number | kind.string | kind.boolean | kind.bigint;

/** Whether `==` converts for some value on the left and some on the right, in this order. */
const converts = (left: Kinds, right: Kinds): boolean =>
  (mayBe(left, kind.null) && mayBe(right, kind.undefined)) ||
  (mayBe(left, objects) && mayBe(right, convertible | kind.symbol)) ||
  [kind.number, kind.string, kind.boolean, kind.bigint].some(
    (one) => mayBe(left, one) && mayBe(right, convertible & ~one),
  );

const neverConverts = (left: Kinds, right: Kinds): boolean =>
  left !== nothing && right !== nothing && !converts(left, right) && !converts(right, left);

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

/** `value == null` becomes `value === null || again === undefined`. */
const spellOutNullTest = (
  tree: Tree,
  editor: Editor,
  node: Comparison,
  again: string,
  isValueFirst: boolean,
): void => {
  const [operator, joiner] = node.operator === "==" ? ["===", "||"] : ["!==", "&&"];
  const [open, close] = takesLogical(tree, node, joiner) ? ["", ""] : ["(", ")"];
  const constant = isValueFirst ? node.right : node.left;
  const other = constant.type === "NullLiteral" ? "undefined" : "null";
  editor.surround(node, open, ` ${joiner} ${again} ${operator} ${other}${close}`);
};

/** A name, or a path from one: what TypeScript narrows. */
const isPath = (node: Node): boolean =>
  node.type === "MemberExpression" || node.type === "OptionalMemberExpression"
    ? isPath(node.object) && (staticName(node) !== null || node.property.type === "Identifier")
    : node.type === "Identifier" || node.type === "ThisExpression";

/** The variable that holds a value once it has been evaluated. */
const variableFor = (node: Node): string | null => {
  const holder = node.type === "AssignmentExpression" ? node.left : node;
  return holder.type === "Identifier" && holder.binding !== null ? holder.name : null;
};

/** Anything but a variable is evaluated just once, as `(value ?? null) === null`, unless types depend on the test. */
const fixNullTest = (
  { tree }: Facts,
  editor: Editor,
  node: Comparison,
  unsafe: boolean,
): boolean => {
  const isValueFirst = isNullish(node.right);
  const [value, constant] = isValueFirst ? [node.left, node.right] : [node.right, node.left];
  if (cannotStartWithBracket(tree, editor, node)) return false;
  const isChecked =
    tree.isTypeScript ||
    /@ts-check\b/.test(editor.text.slice(0, tree.module.program.body[0].start));
  const narrows = isChecked && isPath(value);
  const variable = variableFor(value);
  // A getter would run twice.
  if (variable === null && narrows && !unsafe) return false;
  const again =
    variable ?? (narrows && !editor.mayHoldComment(value) ? editor.textOf(value) : null);
  // A cast may follow the last operand, outside the node.
  const isWhole = !/^(?:as|satisfies)\b|^!/.test(editor.text.slice(editor.nextToken(node.end)));
  if (again !== null && isWhole && tree.isBuiltIn("undefined")) {
    spellOutNullTest(tree, editor, node, again, isValueFirst);
    return true;
  }
  const fallback = ` ?? ${constant.type === "NullLiteral" ? "null" : editor.textOf(constant)})`;
  if (tighterThanCoalescing.test(value.type)) editor.surround(value, "(", fallback);
  else editor.surround(value, "((", `)${fallback}`);
  return true;
};

/** The kinds that an operand has in all but odd programs. */
const likelyKinds = ({ types }: Facts, node: Node): Kinds =>
  /^(?:length|size|byteLength)$/.test(staticName(node) ?? "") ? kind.number : types.of(node);

/** A word, which no number, boolean or BigInt equals. */
const isWord = (node: Node): boolean =>
  node.type === "StringLiteral" && Number.isNaN(Number(node.value));

/** Whether a variable's annotation lets it hold values that `==` would convert. */
const isLooselyTyped = (node: Node): boolean => {
  const type = (node.type === "Identifier" && node.binding?.identifier?.declaredType) || "";
  const isMixed = new Set(type.match(/\b(?:string|number|boolean|bigint)\b/g)).size > 1;
  return isMixed || /^(?:any|unknown)$/.test(type);
};

const isLikelyStrict = (facts: Facts, { left, right }: Comparison): boolean =>
  isWord(left) ||
  isWord(right) ||
  neverConverts(likelyKinds(facts, left), likelyKinds(facts, right)) ||
  (facts.tree.isTypeScript && !isLooselyTyped(left) && !isLooselyTyped(right));

const callHelper = (editor: Editor, { helpers }: Task, node: Comparison, operator: Span): void => {
  const call = `${node.operator === "!=" ? "!" : ""}${helpers.use("looselyEqual")}(`;
  const gap = /[\w$]/.test(editor.text.charAt(node.start - 1)) ? " " : "";
  editor.surround(node, gap + call, ")");
  const start = editor.text[operator.start - 1] === " " ? operator.start - 1 : operator.start;
  editor.replace({ start, end: operator.end }, ",");
};

export const equality: Fixer = {
  allowedBy: "loose-equality",
  codes: [looseEquality.code],
  fix(facts, editor, task) {
    const { tree, types } = facts;
    for (const node of tree.all("BinaryExpression")) {
      const operator = /^[=!]=$/.test(node.operator) ? operatorOf(editor, node) : null;
      if (operator === null || !task.wants(operator.start)) continue;
      const isNullTest = isNullish(node.left) || isNullish(node.right);
      const isStrict =
        neverConverts(types.of(node.left), types.of(node.right)) ||
        (isNullTest
          ? fixNullTest(facts, editor, node, task.unsafe)
          : task.unsafe && isLikelyStrict(facts, node));
      if (isStrict) editor.replace(operator, `${node.operator}=`);
      else if (task.unsafe && !isNullTest && !cannotStartWithBracket(tree, editor, node))
        callHelper(editor, task, node, operator);
    }
  },
};

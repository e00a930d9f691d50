// Puts an arrow, a method or a class in a function's place, minding its hoisting and its `name`.

import { functionKeyword } from "../../diagnostics/catalogue/subset.js";
import type { Node, NodeOf, Statement } from "../../syntax/ast.js";
import { escapes } from "../facts/escapes.js";
import type { Facts } from "../facts/facts.js";
import { beforeEvaluation } from "../facts/timing.js";
import { contains, implicitOf, isPreamble, statementsOf, type Tree } from "../facts/tree.js";
import { staticName } from "../../syntax/targets.js";
import type { Editor } from "./editor.js";
import { cannotStartWithBracket, type Fixer } from "./fixer.js";
import { formFor, inferredName } from "./function-form.js";
import {
  annotationFor,
  declaresThis,
  hasHeadOnOneLine,
  rewriteDeclaration,
  rewriteExpression,
  rewriteProperty,
  rewriteRecursive,
  type Form,
  type PlainFunction,
} from "./function-text.js";

/** Whether a function expression's own name can go: its body and its `name` must not miss it. */
const canDropName = (facts: Facts, node: NodeOf<"FunctionExpression">): boolean => {
  const { tree } = facts;
  if (node.id === null) return true;
  const parent = tree.parentOf(node);
  const variable =
    parent.type === "VariableDeclarator" && parent.id.type === "Identifier"
      ? parent.id.binding
      : null;
  const standsIn = variable?.kind === "const" && variable.name === node.id.name;
  const isRecursive = node.id.binding !== null && tree.occurrencesOf(node.id.binding).length > 1;
  return (
    (standsIn || !isRecursive) &&
    (inferredName(tree, node) === node.id.name || !escapes(facts, node))
  );
};

/** TypeScript gives a method the `this` of the object that it is written in, unless it declares one. */
const canBeLoneMethod = (tree: Tree, editor: Editor, node: PlainFunction, unsafe: boolean) =>
  (unsafe || node.generator) &&
  !(tree.isTypeScript && implicitOf(node, "this") && !declaresThis(editor, node));

const fixExpression = (
  facts: Facts,
  editor: Editor,
  node: NodeOf<"FunctionExpression">,
  form: Form,
  unsafe: boolean,
): void => {
  const { tree } = facts;
  const parent = tree.parentOf(node);
  const keepsName = !canDropName(facts, node);
  if (keepsName && !unsafe) return;
  const isProperty =
    parent.type === "ObjectProperty" && parent.value === node && staticName(parent) !== "__proto__";
  if (isProperty && !keepsName && rewriteProperty(editor, parent, node)) return;
  if (form === "arrow" && !keepsName) return rewriteExpression(tree, editor, node, null);
  if (!canBeLoneMethod(tree, editor, node, unsafe)) return;
  const own = node.id?.binding;
  if (keepsName && own && own.references.length > 0) {
    if (!own.assigned && !cannotStartWithBracket(tree, editor, node))
      rewriteRecursive(tree, editor, node, form);
    return;
  }
  const member = parent.type === "AssignmentExpression" ? staticName(parent.left) : null;
  const name = [
    node.id?.name,
    inferredName(tree, node),
    ...(unsafe || !escapes(facts, node) ? [member, node.generator ? "generate" : "method"] : []),
  ].find((candidate) => /^(?!\d)[\w$]+$/.test(candidate ?? ""));
  if (name) rewriteExpression(tree, editor, node, name);
};

/** TypeScript's overloads are gone from the tree, but would be left without their function. */
const overloadedNames = (tree: Tree): ReadonlySet<string> => {
  const written = new Set(
    tree.all("FunctionDeclaration", "FunctionExpression").map(({ id }) => id?.end),
  );
  const inComment = (start: number): boolean =>
    tree.module.comments.some((comment) => contains(comment, { start, end: start }));
  return new Set(
    [
      ...tree.module.file.text.matchAll(
        /(?:^|[;{}])[ \t]*(?:export |async |declare )*function ([\w$]+)(?=\s*[<(])/gm,
      ),
    ]
      .filter((found) => !written.has(found.index + found[0].length) && !inComment(found.index))
      .map(([, name]) => name),
  );
};

/** Moves a declaration up to the statement that runs at `time`. Gives false if it cannot be moved. */
const moveUp = (tree: Tree, editor: Editor, node: Node, time: number): boolean => {
  const statement =
    tree.parentOf(node).type === "ExportNamedDeclaration" ? tree.parentOf(node) : node;
  const block = tree.parentOf(statement);
  if (time === beforeEvaluation || block.type === "SwitchCase" || editor.mayLackSemicolons)
    return false;
  const statements = statementsOf(block) ?? [];
  const runs = (other: Statement): boolean =>
    !isPreamble(other) &&
    (("declaration" in other && other.declaration) || other).type !== "FunctionDeclaration";
  const target = statements.find((other) => other.end > time && runs(other));
  if (target === undefined || target.start > statement.start) return true;
  const end = editor.text[statement.end] === ";" ? statement.end + 1 : statement.end;
  const offset = editor.startOfStatement(target.start, target === tree.module.program.body[0]);
  editor.moveStatement({ start: editor.startWithComments(statement.start), end }, offset);
  return true;
};

const fixDeclaration = (
  facts: Facts,
  editor: Editor,
  node: NodeOf<"FunctionDeclaration">,
  form: Form,
  unsafe: boolean,
): void => {
  const { tree, timing } = facts;
  const parent = tree.parentOf(node);
  const binding = node.id?.binding;
  if (
    binding?.kind !== "function" ||
    parent.type === "ExportDefaultDeclaration" ||
    tree.isSharedWithScripts(binding)
  )
    return;
  if (form === "method" && !canBeLoneMethod(tree, editor, node, unsafe)) return;
  if (binding.exported && timing.exportTime === beforeEvaluation) return;
  if (binding.scope.kind === "body" && binding.scope.frame.names.has(binding.name)) return;
  // A file that names it outside its block was written for sloppy mode, where that works.
  if (tree.module.globals.has(binding.name)) return;

  const uses = tree.occurrencesOf(binding).filter((use) => use !== node.id);
  const comesAfter = (use: NodeOf<"Identifier">): boolean =>
    parent.type === "SwitchCase"
      ? !binding.captured && use.start >= node.end && contains(parent, use)
      : timing.earliestUse(use, binding) >= node.end;
  const redeclares = (use: Node): boolean => {
    const declaration = tree
      .pathInFrame(use)
      .find(({ type }) => /Statement$|Declaration$|Expression$/.test(type));
    return declaration?.type === "VariableDeclaration"
      ? tree.isWritten(use)
      : declaration?.type === "FunctionDeclaration" && declaration.id === use;
  };
  const annotation = annotationFor(editor, node);
  if (annotation === null || uses.some(redeclares)) return;
  const firstUse = (): number =>
    uses.reduce((time, use) => Math.min(time, timing.earliestUse(use, binding)), Infinity);
  if (!uses.every(comesAfter) && !(unsafe && moveUp(tree, editor, node, firstUse()))) return;
  const keyword = uses.some((use) => tree.isWritten(use)) ? "let" : "const";
  rewriteDeclaration(tree, editor, node, form, `${keyword} ${binding.name}${annotation}`);
};

export const functions: Fixer = {
  allowedBy: "function",
  codes: [functionKeyword.code],
  fix(facts, editor, { wants, unsafe }) {
    const overloaded = overloadedNames(facts.tree);
    const all = facts.tree
      .all("FunctionDeclaration", "FunctionExpression")
      .toSorted((left, right) => left.start - right.start);
    for (const node of all) {
      if (!wants(node.start) || !hasHeadOnOneLine(editor, node)) continue;
      const form = formFor(facts, editor, node, unsafe);
      if (form === null) continue;
      if (node.type === "FunctionExpression") fixExpression(facts, editor, node, form, unsafe);
      else if (!overloaded.has(node.id?.name ?? ""))
        fixDeclaration(facts, editor, node, form, unsafe);
    }
  },
};

// An arrow differs from a `function` in `this`, `arguments` and `new.target`; an arrow and a method
// differ from it in being no constructor, in hoisting, and in where their `name` comes from.

import type { Node, NodeOf } from "../../syntax/ast.js";
import { escapes } from "../facts/escapes.js";
import type { Facts } from "../facts/facts.js";
import { beforeEvaluation } from "../facts/timing.js";
import { contains, implicitOf, type Tree } from "../facts/tree.js";
import { staticName } from "../../syntax/targets.js";
import type { Editor } from "./editor.js";
import type { Fixer } from "./fixer.js";
import {
  declaresThis,
  hasPlainSignature,
  rewriteDeclaration,
  rewriteExpression,
  rewriteProperty,
  type PlainFunction,
} from "./function-text.js";

/** The name that an anonymous function gets in this place: null for a computed one. */
const inferredName = (tree: Tree, node: Node): string | null => {
  const parent = tree.parentOf(node);
  if (parent.type === "ExportDefaultDeclaration") return "default";
  if (parent.type.endsWith("Property"))
    return staticName(parent) === "__proto__" ? "" : staticName(parent);
  const isNaming =
    parent.type === "AssignmentPattern" ||
    (parent.type === "AssignmentExpression" && /^(?:&&|\|\||\?\?)?=$/.test(parent.operator));
  const target = parent.type === "VariableDeclarator" ? parent.id : isNaming ? parent.left : null;
  return target?.type === "Identifier" && target.extra === undefined ? target.name : "";
};

/** By convention a capital says that code out of sight will use `new`. */
const isNamedLikeClass = (tree: Tree, node: PlainFunction): boolean => {
  const parent = tree.parentOf(node);
  const member = parent.type === "AssignmentExpression" ? staticName(parent.left) : null;
  const exportNames = tree.module.record.localExports
    .filter(({ localName }) => localName === node.id?.name)
    .map(({ exportName }) => exportName);
  return [node.id?.name, inferredName(tree, node), member, ...exportNames].some((name) =>
    /^[_$]*\p{Lu}/u.test(name ?? ""),
  );
};

const mayBeConstructor = (facts: Facts, node: PlainFunction): boolean => {
  if (node.async || node.generator) return false;
  if (facts.constructors.has(node) || implicitOf(node, "new.target")) return true;
  return (
    (facts.constructors.untraced || isNamedLikeClass(facts.tree, node)) && escapes(facts, node)
  );
};

/** `function () {}.bind(this)` and `.call(this)` already have the `this` that an arrow would. */
const isGivenOuterThis = (tree: Tree, node: PlainFunction): boolean => {
  const member = tree.memberOf(node);
  const call =
    member && /^(?:bind|call|apply)$/.test(staticName(member) ?? "") ? tree.callOf(member) : null;
  return call?.arguments[0]?.type === "ThisExpression";
};

const canBeArrow = (tree: Tree, editor: Editor, node: PlainFunction): boolean =>
  !implicitOf(node, "arguments") &&
  !implicitOf(node, "new.target") &&
  !declaresThis(editor, node) &&
  (!implicitOf(node, "this") || isGivenOuterThis(tree, node));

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

const fixExpression = (facts: Facts, editor: Editor, node: NodeOf<"FunctionExpression">): void => {
  const { tree } = facts;
  const parent = tree.parentOf(node);
  if (!canDropName(facts, node)) return;
  const isProperty =
    parent.type === "ObjectProperty" && parent.value === node && staticName(parent) !== "__proto__";
  if (isProperty && rewriteProperty(editor, parent, node)) return;
  if (!node.generator)
    return void (canBeArrow(tree, editor, node) && rewriteExpression(tree, editor, node, ""));
  const name =
    node.id?.name ?? (inferredName(tree, node) || (escapes(facts, node) ? "" : "generate"));
  if (/^[\w$]+$/.test(name) && !/^\d/.test(name)) rewriteExpression(tree, editor, node, name);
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

const fixDeclaration = (
  facts: Facts,
  editor: Editor,
  node: NodeOf<"FunctionDeclaration">,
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
  if (!node.generator && !canBeArrow(tree, editor, node)) return;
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
  if (!uses.every(comesAfter) || uses.some(redeclares)) return;
  rewriteDeclaration(
    tree,
    editor,
    node,
    uses.some((use) => tree.isWritten(use)) ? "let" : "const",
    binding.name,
  );
};

export const functions: Fixer = {
  allowedBy: "function",
  fix(facts, editor) {
    const overloaded = overloadedNames(facts.tree);
    const all = facts.tree
      .all("FunctionDeclaration", "FunctionExpression")
      .toSorted((left, right) => left.start - right.start);
    for (const node of all) {
      if (!hasPlainSignature(editor, node) || mayBeConstructor(facts, node)) continue;
      if (node.type === "FunctionExpression") fixExpression(facts, editor, node);
      else if (!overloaded.has(node.id?.name ?? "")) fixDeclaration(facts, editor, node);
    }
  },
};

// What a `function` can become. An arrow differs from it in `this`, `arguments` and `new.target`; an
// arrow and a method differ from it in being no constructor, and a class in being nothing else.

import type { Node } from "../../syntax/ast.js";
import { staticName } from "../../syntax/targets.js";
import { escapes } from "../facts/escapes.js";
import type { Facts } from "../facts/facts.js";
import { nodesInFrame } from "../facts/jumps.js";
import { implicitOf, type Tree } from "../facts/tree.js";
import type { Editor } from "./editor.js";
import { declaresThis, type Form, type PlainFunction } from "./function-text.js";

/** The name that an anonymous function gets in this place: null for a computed one. */
export const inferredName = (tree: Tree, node: Node): string | null => {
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

/** As `Point` and `URL` are, and a constant such as `ISO_8601` is not. */
const isCapitalised = (name: string): boolean =>
  /^[_$]*\p{Lu}/u.test(name) && !/^[A-Z\d]+(?:_[A-Z\d]+)+$/.test(name);

/** By convention a capital says that code out of sight will use `new`. */
const isNamedLikeClass = (tree: Tree, node: PlainFunction): boolean => {
  const parent = tree.parentOf(node);
  const member = parent.type === "AssignmentExpression" ? staticName(parent.left) : null;
  const exportNames = tree.module.record.localExports
    .filter(({ localName }) => localName === node.id?.name)
    .map(({ exportName }) => exportName);
  // Other code sees only the exported names, whatever a minifier has made of the function's own.
  const isRenamed =
    exportNames.length > 0 && !exportNames.includes("default") && !implicitOf(node, "this");
  const isMinified = (node.id?.name.length ?? Infinity) <= 2 && !implicitOf(node, "this");
  const names = isRenamed || isMinified ? [] : [node.id?.name, inferredName(tree, node), member];
  return [...names, ...exportNames].some((name) => isCapitalised(name ?? ""));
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

/** A class cannot be called, and its prototype cannot be replaced. */
const canBeClass = (facts: Facts, node: PlainFunction): boolean => {
  const { tree, values, constructors } = facts;
  const binding = node.type === "FunctionDeclaration" ? node.id?.binding : null;
  if (!binding || binding.assigned || tree.isTypeScript || constructors.hasOldSubclasses)
    return false;
  const isCalled = (use: Node): boolean =>
    tree.callOf(use) !== null ||
    /^(?:call|apply)$/.test(staticName(tree.memberOf(use) ?? use) ?? "");
  const mayReplacePrototype = tree
    .all("MemberExpression")
    .filter((member) => staticName(member) === "prototype" && tree.isWritten(member))
    .some(({ object }) => (values.functionOf(object) ?? node) === node);
  const asksHowItIsCalled = nodesInFrame(node.body).some(
    (inner) =>
      inner.type === "MetaProperty" ||
      (inner.type === "BinaryExpression" && inner.left.type === "ThisExpression"),
  );
  const returnsValue = values.resultsOf(node).some((result) => result !== "undefined");
  return (
    !binding.references.some(isCalled) &&
    !mayReplacePrototype &&
    !asksHowItIsCalled &&
    !returnsValue
  );
};

const isComponent = ({ body }: PlainFunction): boolean =>
  nodesInFrame(body).some(({ type }) => type.startsWith("JSX"));

/** Without `unsafe`, a function that could be a constructor changes only if every use is in sight and is a call. */
export const formFor = (
  facts: Facts,
  editor: Editor,
  node: PlainFunction,
  unsafe: boolean,
): Form | null => {
  const { tree, constructors } = facts;
  if (node.generator) return "method";
  if (!node.async && (implicitOf(node, "new.target") || escapes(facts, node))) {
    if (!unsafe || implicitOf(node, "new.target")) return null;
    // Without a capital, code out of sight may well call it too.
    const isClass = isNamedLikeClass(tree, node) && !isComponent(node);
    if (constructors.has(node)) return isClass && canBeClass(facts, node) ? "class" : null;
    if (isClass) return implicitOf(node, "this") && canBeClass(facts, node) ? "class" : null;
  }
  return canBeArrow(tree, editor, node) ? "arrow" : "method";
};

// Code is quiet if running it calls none of the program's functions, though it may store some.

import type { Node } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../../syntax/targets.js";
import { isFunction, type Tree } from "./tree.js";

/** Whether the module could make an assignment to a member call a function. */
const mayDefineSetters = (tree: Tree): boolean =>
  tree
    .all("ObjectMethod", "ClassMethod")
    .some(
      (method) =>
        method.kind === "set" || (method.type === "ObjectMethod" && staticName(method) === "set"),
    ) ||
  tree.all("ObjectProperty").some((property) => staticName(property) === "set") ||
  tree.module.file.text.includes("__defineSetter__");

/** `exports`, or a function or a literal of this module, or its prototype. */
const isOwnObject = (node: Node): boolean => {
  if (isGlobal(node, "exports") || isGlobal(node, "module")) return true;
  if (node.type === "MemberExpression") {
    return /^(?:prototype|exports)$/.test(staticName(node) ?? "") && isOwnObject(node.object);
  }
  if (node.type !== "Identifier" || node.binding === null || node.binding.assigned) return false;
  const { declaration } = node.binding;
  const value =
    declaration.type === "VariableDeclarator" && declaration.id.type === "Identifier"
      ? declaration.init
      : declaration;
  return (
    value !== null &&
    node.binding.kind !== "parameter" &&
    (isFunction(value) || value.type === "ObjectExpression")
  );
};

/** A value that holds the functions written in it, and hands them to nobody. */
export const isQuietValue = (node: Node | null): boolean => {
  if (node === null) return true;
  if ("decorators" in node && node.decorators.length > 0) return false;
  if ("key" in node && "computed" in node && node.computed) return false;
  switch (node.type) {
    case "ArrayExpression":
      return node.elements.every(isQuietValue);
    case "ObjectExpression":
      return node.properties.every(isQuietValue);
    case "ObjectProperty":
      return isQuietValue(node.value);
    case "ClassDeclaration":
    case "ClassExpression":
      return (
        (node.superClass === null || node.superClass.type === "Identifier") &&
        node.body.body.every(isQuietValue)
      );
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return (
        !node.static ||
        node.value === null ||
        /^(?:Numeric|String|Boolean|Null)Literal$/.test(node.value.type)
      );
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "UnaryExpression":
      return node.argument.type === "NumericLiteral";
    default:
      return node.type === "Identifier" || node.type.endsWith("Literal") || isFunction(node);
  }
};

export const quietStatementTest = (tree: Tree): ((statement: Node) => boolean) => {
  const storesAreQuiet = !mayDefineSetters(tree);
  const isQuiet = (node: Node | null): boolean => {
    switch (node?.type) {
      case "EmptyStatement":
      case "ImportDeclaration":
      case "ExportAllDeclaration":
        return true;
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration":
        return isQuiet(node.declaration);
      case "VariableDeclaration":
        return (
          !node.kind.endsWith("using") &&
          node.declarations.every(({ id, init }) => id.type === "Identifier" && isQuiet(init))
        );
      case "ExpressionStatement":
        return isQuiet(node.expression);
      case "AssignmentExpression": {
        const { left, operator, right } = node;
        const isPlainStore =
          left.type === "MemberExpression" &&
          storesAreQuiet &&
          staticName(left) !== null &&
          isOwnObject(left.object);
        return operator === "=" && (left.type === "Identifier" || isPlainStore) && isQuiet(right);
      }
      default:
        return isQuietValue(node);
    }
  };
  return isQuiet;
};

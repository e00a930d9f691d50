import type { Expression, Identifier, Node } from "../syntax/ast.js";
import { writtenAs } from "../syntax/builders.js";
import { replaceChildren } from "../syntax/traverse.js";
import { isAnonymous, named, namedChild } from "./function-names.js";
import { assignedNames } from "./targets.js";

/** What takes the place of a reference. For a write it must be a target. */
export type Replacement = (reference: Identifier, isWrite: boolean) => Expression;

/** Replaces these references below `root`. Functions keep the names that they took from them. */
export const replaceReferences = (
  root: Node,
  references: ReadonlySet<Node>,
  replacement: Replacement,
): void => {
  const writes = new Set<Node>();

  const keepName = (node: Node): void => {
    if (node.type !== "AssignmentExpression" && node.type !== "AssignmentPattern") return;
    const { left, right } = node;
    const lendsName = left.type === "Identifier" && namedChild(node) === right;
    if (lendsName && references.has(left) && isAnonymous(right)) {
      node.right = named(right, left.extra === undefined ? left.name : null);
    }
  };

  const visit = (node: Node): Node => {
    if (node.type === "Identifier") {
      return references.has(node)
        ? writtenAs(node.name, replacement(node, writes.has(node)))
        : node;
    }
    for (const name of assignedNames(node)) writes.add(name);
    keepName(node);
    if (node.type === "ObjectProperty" && node.shorthand) {
      const value = node.value.type === "AssignmentPattern" ? node.value.left : node.value;
      if (references.has(value)) spellOut(node);
    }
    replaceChildren(node, visit);
    return node;
  };

  if (references.size > 0) visit(root);
};

/** `{ __proto__ }` defines a property, but `{ __proto__: value }` would set the prototype. */
const spellOut = (property: Extract<Node, { type: "ObjectProperty" }>): void => {
  const { key } = property;
  property.shorthand = false;
  if (key.type === "Identifier" && key.name === "__proto__") {
    property.key = { type: "StringLiteral", start: key.start, end: key.end, value: key.name };
    property.computed = true;
  }
};

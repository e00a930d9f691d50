// A private method that was parked is read through a getter, so assigning to it would fail with
// the words for an accessor. Each such assignment gets a target that has a method's words.

import type {
  ClassNode,
  Expression,
  MemberExpression,
  Node,
  PrivateName,
} from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { replaceChildren, walk } from "../../syntax/traverse.js";

const isWritten = (parent: Node, key: string, patternProperties: ReadonlySet<Node>): boolean => {
  switch (parent.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForOfStatement":
    case "ForInStatement":
      return key === "left";
    case "UpdateExpression":
    case "RestElement":
    case "ArrayPattern":
      return true;
    default:
      return key === "value" && patternProperties.has(parent);
  }
};

const methodTarget = (at: MemberExpression, name: PrivateName): MemberExpression => {
  const object = () => build.identifier(at, "object");
  const read = build.arrow(at, ["object"], build.member(at, object(), name));
  const text = build.literal(at, `#${name.id.name}`);
  const target = build.callHelper(at, "privateMethodTarget", at.object as Expression, read, text);
  return build.member(at, target, "value");
};

export const redirectMethodWrites = (node: ClassNode): void => {
  const parked = new Set<Node>(
    node.body.body.filter(
      (member) =>
        member.type === "ClassPrivateMethod" &&
        member.kind === "method" &&
        (member.decorators.length > 0 || (member.static && node.decorators.length > 0)),
    ),
  );
  if (parked.size === 0) return;
  const patternProperties = new Set<Node>();
  walk(node.body, (parent) => {
    if (parent.type === "ObjectPattern")
      for (const property of parent.properties) patternProperties.add(property);
    replaceChildren(parent, (child, _, key) => {
      if (child.type !== "MemberExpression" || child.property.type !== "PrivateName") return child;
      const { binding } = child.property;
      const isMethod = binding !== null && parked.has(binding.declaration);
      return isMethod && isWritten(parent, key, patternProperties)
        ? methodTarget(child, child.property)
        : child;
    });
  });
};

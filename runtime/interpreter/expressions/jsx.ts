// https://facebook.github.io/jsx/: an element is `factory(tag, props, ...children)`.

import { append, forEachIn, mapList } from "../../engine/lists.js";
import { defineOnLiteral } from "../../engine/objects.js";
import type { Context, Evaluate } from "../context.js";
import type { Node } from "../tree.js";
import { compileInvocation } from "./calls.js";
import { compileExpression } from "./expression.js";
import { accumulate, appendSpread, appendValue } from "./lists.js";
import { constant } from "./literals.js";
import { compileNamed } from "./naming.js";
import { objectOf, spreadProperties, type Define } from "./objects.js";

type Element = Node<"JSXElement" | "JSXFragment">;

const compileProps = (node: Element, context: Context): Evaluate => {
  if (node.type === "JSXFragment" || node.attributes.length === 0) return constant(null);
  const parts = mapList(node.attributes, (attribute): Define => {
    if (attribute.type === "JSXSpreadAttribute")
      return spreadProperties(attribute.argument, context);
    const value = compileNamed(attribute.value, attribute.name, context);
    return (frame, props) => defineOnLiteral(props, attribute.name, value(frame));
  });
  return objectOf(parts, context);
};

export const compileJsx = (node: Element, context: Context): Evaluate => {
  const parts = [
    appendValue(compileExpression(node.tag, context)),
    appendValue(compileProps(node, context)),
  ];
  forEachIn(node.children, (child) =>
    append(
      parts,
      child.type === "JSXSpreadChild"
        ? appendSpread(child.expression, context)
        : appendValue(compileExpression(child, context)),
    ),
  );
  return compileInvocation(node.factory, accumulate(parts, context), node.position, context);
};

// `<a b="c">d</a>` becomes `createElement("a", { b: "c" }, "d")`.

import type { Argument, Expression, JSXChild, JSXElement, JSXFragment } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { walk } from "../syntax/traverse.js";
import type { Lowering } from "./rewriter.js";

const lowerProps = (element: JSXElement | JSXFragment): Expression => {
  if (element.type === "JSXFragment" || element.attributes.length === 0) {
    return build.literal(element, null);
  }
  const properties = element.attributes.map((attribute) =>
    attribute.type === "JSXSpreadAttribute"
      ? { ...attribute, type: "SpreadElement" as const }
      : build.property(attribute, attribute.name, attribute.value),
  );
  return build.object(element, properties);
};

const lowerChild = (child: JSXChild): Argument =>
  child.type === "JSXSpreadChild"
    ? { type: "SpreadElement", start: child.start, end: child.end, argument: child.expression }
    : child;

export const jsx: Lowering = {
  exit: (node) => {
    if (node.type !== "JSXElement" && node.type !== "JSXFragment") return node;
    // A call is reported at its callee, and the factory has no text of its own.
    walk(node.factory, (part) => {
      part.start = node.start;
      part.end = node.start;
    });
    const children = node.children.map(lowerChild);
    const call = build.call(node, node.factory, [node.tag, lowerProps(node), ...children]);
    return build.writtenAs("(intermediate value)", call);
  },
};

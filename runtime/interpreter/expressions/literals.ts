import { mapList } from "../../engine/lists.js";
import { createTemplateObject } from "../../engine/objects.js";
import { NativeRegExp } from "../../engine/primordials.js";
import type { Context, Evaluate } from "../context.js";
import type { Frame } from "../frame.js";
import type { Node } from "../tree.js";
import { compileInvocation } from "./calls.js";
import { compileExpression } from "./expression.js";
import { listOf } from "./lists.js";

export const constant =
  <Value>(value: Value): Evaluate<Value> =>
  () =>
    value;

export const compileRegExp =
  ({ pattern, flags, position }: Node<"RegExpLiteral">): Evaluate =>
  (frame) => {
    frame.position = position;
    return new NativeRegExp(pattern, flags);
  };

/** https://tc39.es/ecma262/#sec-template-literals-runtime-semantics-evaluation */
export const compileTemplate = (node: Node<"TemplateLiteral">, context: Context): Evaluate => {
  const head = node.quasis[0].value.cooked!;
  const spans = mapList(node.expressions, (expression, index) => {
    const substitution = compileExpression(expression, context);
    const tail = node.quasis[index + 1].value.cooked!;
    return context.once((frame: Frame, text: string) => {
      const value = substitution(frame);
      frame.position = expression.position;
      return `${text}${value}${tail}`;
    });
  });
  return (frame) => {
    let text = head;
    for (let index = 0; index < spans.length; index++) text = spans[index](frame, text);
    return text;
  };
};

/** https://tc39.es/ecma262/#sec-tagged-templates. A site is compiled once, so it has one object. */
export const compileTaggedTemplate = (
  { tag, quasi, position }: Node<"TaggedTemplateExpression">,
  context: Context,
): Evaluate => {
  const template = createTemplateObject(
    mapList(quasi.quasis, ({ value }) => value.cooked ?? undefined),
    mapList(quasi.quasis, ({ value }) => value.raw),
  );
  const values = mapList(quasi.quasis, (_, index) =>
    index === 0 ? constant(template) : compileExpression(quasi.expressions[index - 1], context),
  );
  return compileInvocation(tag, listOf(values), position, context);
};

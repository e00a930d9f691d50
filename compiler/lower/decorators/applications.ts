import type { Decorator, Expression, Span } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { store } from "../function-names.js";
import type { Site } from "../rewriter.js";

/** A decorator's receiver and its function: `@tools.log` is called as a method of `tools`. */
const receiverAndFunction = (
  { expression }: Decorator,
  temporary: Site["temporary"],
): Expression[] => {
  if (expression.type !== "MemberExpression") return [build.undefinedValue(expression), expression];
  const { object } = expression;
  if (object.type === "Super") return [build.thisExpression(object), expression];

  const receiver = temporary("receiver");
  const variable = build.identifier(object, receiver);
  return [store(object, receiver, object), { ...expression, object: variable }];
};

export const decoratorList = (
  at: Span,
  decorators: readonly Decorator[],
  temporary: Site["temporary"],
): Expression =>
  build.array(
    at,
    decorators.flatMap((decorator) => receiverAndFunction(decorator, temporary)),
  );

/** One call for each decorator, innermost first, so that an error points at its own decorator. */
export const applications = (decorators: readonly Decorator[], record: string): Expression[] =>
  decorators
    .map((at, index) =>
      build.callHelper(
        at,
        "applyDecorator",
        build.identifier(at, record),
        build.literal(at, index),
      ),
    )
    .reverse();

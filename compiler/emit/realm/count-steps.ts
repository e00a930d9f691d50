import type { Expression, Node, Span, Statement } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";

/** Makes a function count each of its calls, and a loop each of its turns. */
export const countSteps = (node: Node, step: (at: Span) => Expression): Node => {
  const counted = (body: Statement) =>
    build.block(body, [
      build.expressionStatement(step(node)),
      ...(body.type === "BlockStatement" ? body.body : [body]),
    ]);

  switch (node.type) {
    case "ArrowFunctionExpression": {
      const { body } = node;
      const isBlock = body.type === "BlockStatement";
      return { ...node, body: isBlock ? counted(body) : build.sequence(body, [step(node), body]) };
    }
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
    case "ForOfStatement":
    case "ForInStatement":
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return { ...node, body: counted(node.body) };
    default:
      return node;
  }
};

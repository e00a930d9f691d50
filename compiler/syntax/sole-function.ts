import type { Node, Program, Statement } from "./ast.js";

const isPreamble = (statement: Statement): boolean =>
  statement.type === "ImportDeclaration" ||
  statement.type === "EmptyStatement" ||
  (statement.type === "ExpressionStatement" && statement.expression.type === "StringLiteral");

const isFunction = (node: Node | null): boolean =>
  node?.type === "FunctionDeclaration" ||
  node?.type === "FunctionExpression" ||
  node?.type === "ArrowFunctionExpression";

/** The statement of a program that holds one function, and besides it only imports and types. */
export const soleFunction = ({ body }: Program): Statement | null => {
  const [statement, ...others] = body.filter((item) => !isPreamble(item));
  if (statement === undefined || others.length > 0) return null;
  if (statement.type === "ExpressionStatement") {
    return isFunction(statement.expression) ? statement : null;
  }
  const declared = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  return isFunction(declared) ? statement : null;
};

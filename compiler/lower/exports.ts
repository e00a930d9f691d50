import type { Program, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { declaredNames } from "./targets.js";

const separate = (statement: Statement): Statement[] => {
  if (statement.type === "ExportNamedDeclaration" && statement.declaration !== null) {
    const names = declaredNames(statement.declaration).map(({ name }) => [name, name] as const);
    return [statement.declaration, build.exportNames(statement, names)];
  }
  if (statement.type !== "ExportDefaultDeclaration") return [statement];

  const { declaration } = statement;
  if (declaration.type !== "ClassDeclaration") return [statement];
  if (declaration.id === null) {
    return [{ ...statement, declaration: { ...declaration, type: "ClassExpression" } }];
  }
  return [declaration, build.exportNames(statement, [[declaration.id.name, "default"]])];
};

/** Turns `export const a = 1` into `const a = 1; export { a }`, so that lowerings meet bare declarations. */
export const separateExports = (program: Program): void => {
  program.body = program.body.flatMap(separate);
};

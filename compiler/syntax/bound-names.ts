// https://tc39.es/ecma262/#sec-static-semantics-boundnames

import type { Declaration, Identifier, Namespace, Node, Parameter, Statement } from "./ast.js";

/** The identifiers that a pattern binds or assigns, in order. */
export const boundIdentifiers = (target: Parameter | null): Identifier[] => {
  switch (target?.type) {
    case "Identifier":
      return [target];
    case "AssignmentPattern":
      return boundIdentifiers(target.left);
    case "RestElement":
      return boundIdentifiers(target.argument);
    case "ArrayPattern":
      return target.elements.flatMap(boundIdentifiers);
    case "ObjectPattern":
      return target.properties.flatMap((property) =>
        boundIdentifiers(property.type === "RestElement" ? property : property.value),
      );
    default:
      return [];
  }
};

export const declaredIdentifiers = (declaration: Declaration): Identifier[] =>
  declaration.type === "VariableDeclaration"
    ? declaration.declarations.flatMap(({ id }) => boundIdentifiers(id))
    : boundIdentifiers(declaration.id);

export const isDeclaration = (node: Node | null): node is Declaration =>
  node?.type === "VariableDeclaration" ||
  node?.type === "FunctionDeclaration" ||
  node?.type === "ClassDeclaration" ||
  node?.type === "TSEnumDeclaration";

export const isNamespace = (node: Node | null): node is Namespace =>
  node?.type === "BlockStatement" && "id" in node;

export const withoutExport = (statement: Statement): Statement =>
  statement.type === "ExportNamedDeclaration" ? (statement.declaration ?? statement) : statement;

/** The names that a statement declares where it stands, with `export` or without. */
export const namesOf = (statement: Statement): string[] => {
  const node = withoutExport(statement);
  if (isNamespace(node)) return [node.id.name];
  return isDeclaration(node) ? declaredIdentifiers(node).map(({ name }) => name) : [];
};

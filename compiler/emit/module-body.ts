// A module's statements without `import` and `export`, fit to stand in any scope.

import type { Binding } from "../analysis/scope.js";
import { named } from "../lower/function-names.js";
import type {
  ClassDeclaration,
  Expression,
  FunctionDeclaration,
  Statement,
} from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { substitute, type Substitution } from "./substitute.js";

export interface ModuleBody {
  /** Stands for declarations that are hoisted, so it must come before any code runs. */
  readonly hoisted: Statement[];
  readonly statements: Statement[];
}

/** What a top-level variable is called in the output. */
export type NameOf = (binding: Binding) => string;

/** The name of a top-level variable as a function or a class shows it. */
export const shownName = ({ name }: Binding): string => (name === "*default*" ? "default" : name);

/** A declaration as an expression that has the same `name` under any variable. */
const asExpression = (node: FunctionDeclaration | ClassDeclaration, name: string): Expression => {
  if (node.type === "FunctionDeclaration") {
    return named({ ...node, type: "FunctionExpression", id: null }, name);
  }
  const id = node.id && { ...node.id, name };
  return named({ ...node, type: "ClassExpression", id }, name);
};

/** Adds a top-level statement to `body`. */
const addStatement = (
  body: ModuleBody,
  statement: Statement,
  nameOf: NameOf,
  substitution: Substitution,
): void => {
  const add = (node: Statement | Expression, defaultBinding: Binding | null): void => {
    const result = substitute(node, substitution);
    if (result.type === "FunctionDeclaration" || result.type === "ClassDeclaration") {
      const binding = ("id" in node && node.id?.binding) || defaultBinding;
      if (binding !== null && nameOf(binding) !== binding.name) {
        const value = asExpression(result, shownName(binding));
        const variable = build.identifier(result.id ?? result, nameOf(binding));
        if (result.type === "FunctionDeclaration") {
          body.hoisted.push(build.variable(result, "var", variable, value));
        } else {
          body.statements.push(build.variable(result, "let", variable, value));
        }
      } else {
        body.statements.push(result);
      }
    } else if (defaultBinding === null) {
      body.statements.push(result as Statement);
    } else {
      const value = named(result as Expression, "default");
      body.statements.push(build.variable(statement, "const", nameOf(defaultBinding), value));
    }
  };

  switch (statement.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
      return;
    case "ExportNamedDeclaration":
      if (statement.declaration !== null) add(statement.declaration, null);
      return;
    case "ExportDefaultDeclaration":
      return add(statement.declaration, statement.binding);
    default:
      return add(statement, null);
  }
};

export const bodyOf = (
  statements: readonly Statement[],
  nameOf: NameOf,
  substitution: Substitution,
): ModuleBody => {
  const body: ModuleBody = { hoisted: [], statements: [] };
  for (const statement of statements) addStatement(body, statement, nameOf, substitution);
  return body;
};

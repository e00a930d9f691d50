// A namespace's exported variable, or a member of a merged enum, is a property that code can use
// by name. Until names are resolved, a declaration that is marked `storedIn` stands for it.

import { replaceReferences } from "../lower/references.js";
import type { Binding } from "../analysis/scope.js";
import type { Node, Program, Span, Statement } from "../syntax/ast.js";
import { declaredIdentifiers } from "../syntax/bound-names.js";
import * as build from "../syntax/builders.js";
import { walk } from "../syntax/traverse.js";

/** Makes these names mean the properties of the variable `storedIn`. */
export const declareMembers = (at: Span, names: readonly string[], storedIn: string): Statement[] =>
  names.map((name) => ({ ...build.variable(at, "let", name, null), storedIn }));

/** Turns each marked variable into its property. The program's scopes must be resolved. */
export const storeMembers = (program: Program): void => {
  const holders = new Map<Binding | null, string>();
  const references = new Set<Node>();
  const stillDeclared: Node[] = [];

  const assignInstead = (statement: Statement): Statement[] => {
    if (statement.type !== "VariableDeclaration" || statement.storedIn === undefined)
      return [statement];
    for (const name of declaredIdentifiers(statement)) {
      holders.set(name.binding, statement.storedIn);
      for (const reference of [name, ...name.binding!.references]) references.add(reference);
    }
    return statement.declarations.flatMap(({ id, init }) =>
      init === null ? [] : [build.expressionStatement(build.assignment(id, id, init))],
    );
  };

  walk(program, (node) => {
    if (node.type === "BlockStatement") node.body = node.body.flatMap(assignInstead);
    if (node.type === "VariableDeclaration") stillDeclared.push(...declaredIdentifiers(node));
  });
  for (const name of stillDeclared) references.delete(name);
  replaceReferences(program, references, (at) =>
    build.member(at, build.identifier(at, holders.get(at.binding)!), at.name),
  );
};

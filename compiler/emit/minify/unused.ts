// Drops the declarations, in any scope, that nothing which can run refers to.

import type { Binding } from "../../analysis/scope.js";
import type { Node, Program, Statement } from "../../syntax/ast.js";
import { forEachChild } from "../../syntax/traverse.js";
import { changeStatements } from "../fold/statements.js";
import { localSurroundings, Purity } from "../shake/purity.js";

const partsOf = (statement: Statement): readonly Node[] =>
  statement.type === "VariableDeclaration" ? statement.declarations : [statement];

/** The variable that a node does nothing but declare. */
const onlyDeclares = (node: Node, purity: Purity): Binding | null => {
  const binding = "id" in node && node.id?.type === "Identifier" ? node.id.binding : null;
  // A second declaration counts as an assignment.
  if (binding === null || binding.assigned || binding.kind === "parameter") return null;
  return purity.isPure(node) ? binding : null;
};

export const dropUnused = (program: Program): void => {
  const purity = new Purity(localSurroundings);
  const used = new Set<Binding>();
  const waiting = new Map<Binding, Node>();
  const skipped = new Set<Node>();
  const lists: Node[] = [];
  /** It grows while it is read. */
  const reached: Node[] = [program];

  const setAside = (statements: Statement[]): Statement[] => {
    for (const part of statements.flatMap(partsOf)) {
      const binding = onlyDeclares(part, purity);
      if (binding === null || used.has(binding)) continue;
      waiting.set(binding, part);
      skipped.add(part);
    }
    return statements;
  };

  const use = (binding: Binding): void => {
    used.add(binding);
    const declaration = waiting.get(binding);
    if (declaration === undefined) return;
    waiting.delete(binding);
    reached.push(declaration);
  };

  const enter = (node: Node): void => {
    changeStatements(node, (statements) => (lists.push(node), setAside(statements)));
    forEachChild(node, visit);
  };

  const visit = (node: Node): void => {
    if (node.type !== "Identifier") return skipped.has(node) ? undefined : enter(node);
    if (node.binding !== null) use(node.binding);
  };

  for (const node of reached) enter(node);

  const unused = new Set(waiting.values());
  const isKept = (statement: Statement): boolean => {
    if (statement.type !== "VariableDeclaration") return !unused.has(statement);
    statement.declarations = statement.declarations.filter((part) => !unused.has(part));
    return statement.declarations.length > 0;
  };
  for (const node of lists) changeStatements(node, (statements) => statements.filter(isKept));
};

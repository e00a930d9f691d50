// The resolver takes a declared function to be called as soon as its scope is entered. It cannot run
// before some statement names it, though, and the constants above that statement then have their values.

import type { Binding } from "../../analysis/scope.js";
import type { Node, Program } from "../../syntax/ast.js";
import { declaredIdentifiers, isDeclaration } from "../../syntax/bound-names.js";
import { walk } from "../../syntax/traverse.js";

/** Clears `mayBeUninitialised` wherever a top-level function reads such a variable. */
export const settleReferences = ({ body, scope }: Program): void => {
  const initialised = new Set<Binding>();
  const entered = new Set<Node>();

  for (const statement of body) {
    if (statement.type === "FunctionDeclaration") continue;
    // It grows while it is read.
    const reached: Node[] = [statement];
    for (const root of reached) {
      walk(root, (node) => {
        if (node.type !== "Identifier" || node.binding?.scope !== scope) return;
        if (initialised.has(node.binding)) node.mayBeUninitialised = false;
        const { declaration } = node.binding;
        if (declaration.type !== "FunctionDeclaration" || entered.has(declaration)) return;
        entered.add(declaration);
        reached.push(declaration);
      });
    }
    for (const { binding } of isDeclaration(statement) ? declaredIdentifiers(statement) : []) {
      if (binding !== null) initialised.add(binding);
    }
  }
};

// What to write instead of a name that is not defined.

import { nearestName } from "../../compiler/diagnostics/nearest.js";
import { globalNames, suggestionForGlobal } from "../../compiler/globals.js";
import type { CheckedModule } from "../../compiler/module.js";
import type { Node } from "../../compiler/syntax/ast.js";
import { forEachChild, walk } from "../../compiler/syntax/traverse.js";

/** Anything is near to a shorter name. */
const leastLength = 4;

const namesInScopeAt = (program: Node, offset: number): string[] => {
  // The list grows while it is read.
  const enclosing = [program];
  for (const node of enclosing) {
    forEachChild(node, (child) => {
      if (child.start <= offset && offset < child.end) enclosing.push(child);
    });
  }
  return enclosing.flatMap((node) =>
    "scope" in node && node.scope ? [...node.scope.names.keys()] : [],
  );
};

const isAssigned = (name: string, { program, globals }: CheckedModule): boolean => {
  const references = new Set<Node>(globals.get(name));
  let isFound = false;
  walk(program, (node) => {
    const hasTarget = /^(?:AssignmentExpression|For(?:In|Of)Statement)$/.test(node.type);
    isFound ||= hasTarget && "left" in node && references.has(node.left);
  });
  return isFound;
};

/** `modules` are those that may have used the name. */
export const suggestionForName = (
  name: string,
  modules: readonly CheckedModule[],
): string | null => {
  const advice = suggestionForGlobal(name);
  if (advice !== null) return advice;
  const declare = modules.some((module) => isAssigned(name, module))
    ? `Declare it first, as in 'let ${name}': all code runs in strict mode`
    : null;
  if (name.length < leastLength) return declare;
  const declared = modules.flatMap(({ program, globals }) =>
    (globals.get(name) ?? []).slice(0, 1).flatMap(({ start }) => namesInScopeAt(program, start)),
  );
  const nearest = nearestName(name, declare === null ? [...declared, ...globalNames] : declared);
  return nearest === null ? declare : `Did you mean '${nearest}'?`;
};

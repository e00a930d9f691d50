// What to write instead of a name that is not defined.

import { nearestName } from "../../compiler/diagnostics/nearest.js";
import { globalNames, suggestionForGlobal } from "../../compiler/globals.js";
import type { CheckedModule } from "../../compiler/module.js";
import type { Node } from "../../compiler/syntax/ast.js";
import { forEachChild } from "../../compiler/syntax/traverse.js";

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

/** `modules` are those that may have used the name. */
export const suggestionForName = (
  name: string,
  modules: readonly CheckedModule[],
): string | null => {
  const advice = suggestionForGlobal(name);
  if (advice !== null || name.length < leastLength) return advice;
  const declared = modules.flatMap(({ program, globals }) =>
    (globals.get(name) ?? []).slice(0, 1).flatMap(({ start }) => namesInScopeAt(program, start)),
  );
  const nearest = nearestName(
    name,
    [...declared, ...globalNames].filter((other) => other !== name),
  );
  return nearest === null ? null : `Did you mean '${nearest}'?`;
};

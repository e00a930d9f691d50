// Lets scripts, and the entries of a session, use each other's top-level variables. Each is
// compiled as a module that keeps its variables, and lends them to `sharedScope` as accessors.

import { isConstant, type Binding } from "../analysis/scope.js";
import { replaceReferences } from "../lower/references.js";
import { reader, variableTarget, writer } from "../lower/targets.js";
import type { CheckedModule } from "../module.js";
import type { Expression, Identifier, Node, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { walk } from "../syntax/traverse.js";

export const share = (binding: Binding): Statement => {
  const variable = build.identifier(binding.identifier!, binding.name);
  const accessors = [reader(variable), ...(isConstant(binding) ? [] : [writer(variable)])];
  const name = build.literal(variable, binding.name);
  return build.expressionStatement(build.callHelper(variable, "shareVariable", name, ...accessors));
};

/** Makes these free names mean a shared variable whenever there is one. */
export const useSharedVariables = (module: CheckedModule, names: readonly string[]): void => {
  const references = new Set<Node>(names.flatMap((name) => module.globals.get(name) ?? []));
  const typeOperands = new Set<Node>();
  walk(module.program, (node) => {
    if (node.type === "UnaryExpression" && node.operator === "typeof") {
      typeOperands.add(node.argument);
    }
  });

  const read = (at: Identifier): Expression => {
    const name = (): Expression => build.literal(at, at.name);
    const isShared = build.binary(at, "in", name(), build.helper(at, "sharedScope"));
    const shared = build.member(at, build.helper(at, "sharedScope"), at.name);
    // `typeof` of an undeclared name is no error.
    const global = typeOperands.has(at)
      ? build.member(at, build.helper(at, "globalObject"), at.name)
      : { ...at };
    return build.conditional(at, isShared, shared, global);
  };

  replaceReferences(module.program, references, (at, isWrite) =>
    isWrite ? variableTarget(at, "sharedTarget", build.literal(at, at.name)) : read(at),
  );
};

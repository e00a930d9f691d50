import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { CheckedModule } from "../module.js";
import type { Node, NodeOf, NodeType } from "../syntax/ast.js";
import { forEachChild } from "../syntax/traverse.js";
import { childContext, programContext, type Context } from "./context.js";

export interface Site {
  readonly module: CheckedModule;
  readonly parent: Node;
  readonly context: Context;
  readonly report: (diagnostic: Diagnostic) => void;
}

/** What to check at each type of node. */
export type Rule = { readonly [Type in NodeType]?: (node: NodeOf<Type>, site: Site) => void };

type Check = (node: Node, site: Site) => void;

const both = (first: Check | undefined, second: Check): Check =>
  first === undefined
    ? second
    : (node, site) => {
        first(node, site);
        second(node, site);
      };

/** Applies all the rules in one walk. */
export const applyRules = (module: CheckedModule, rules: readonly Rule[]): Diagnostic[] => {
  const checks = new Map<string, Check>();
  for (const [type, check] of rules.flatMap((rule) => Object.entries(rule))) {
    checks.set(type, both(checks.get(type), check as Check));
  }
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  let context = programContext(module.program, module.options.topLevelReturn);

  const visit = (node: Node, parent: Node, key: string): void => {
    const outer = context;
    context = childContext(outer, parent, key);
    checks.get(node.type)?.(node, { module, parent, context, report });
    forEachChild(node, visit);
    context = outer;
  };
  visit(module.program, module.program, "");
  return diagnostics;
};

// Gives a module's imports the specifiers under which another host finds their targets.

import { fixedSpecifiers, requestOf } from "../../compiler/emit/bundle/dynamic-imports.js";
import type { ModuleRequest } from "../../compiler/modules/record.js";
import type * as Ast from "../../compiler/syntax/ast.js";
import * as build from "../../compiler/syntax/builders.js";
import { nameOf } from "../../compiler/syntax/keys.js";
import { walk } from "../../compiler/syntax/traverse.js";

/** The specifier of a JavaScript module to import instead, or null to leave the import as it is. */
export type Redirect = (request: ModuleRequest) => string | null;

export const requestIn = (
  source: Ast.StringLiteral,
  attributes: readonly Ast.ImportAttribute[],
): ModuleRequest => ({
  start: source.start,
  end: source.end,
  specifier: source.value,
  attributes: Object.fromEntries(attributes.map(({ key, value }) => [nameOf(key), value.value])),
});

const redirectCall = (call: Ast.ImportExpression, redirect: Redirect): void => {
  const choices = new Map<Ast.Expression, string | null>(
    (fixedSpecifiers(call.source) ?? []).map((node) => [node, redirect(requestOf(node, call))]),
  );
  const replace = (node: Ast.Expression): Ast.Expression => {
    if (node.type === "ConditionalExpression")
      return { ...node, consequent: replace(node.consequent), alternate: replace(node.alternate) };
    const specifier = choices.get(node) ?? null;
    return specifier === null ? node : build.literal(node, specifier);
  };
  call.source = replace(call.source);
  if ([...choices.values()].some((specifier) => specifier !== null)) call.options = null;
};

/** Gives each `import()` whose specifier is known only at run time. */
export const redirectImports = (program: Ast.Program, redirect: Redirect): Ast.Expression[] => {
  const computed: Ast.Expression[] = [];
  walk(program, (node) => {
    if (node.type === "ImportExpression") {
      if (fixedSpecifiers(node.source) === null) computed.push(node.source);
      else redirectCall(node, redirect);
    } else if ("source" in node && node.source !== null) {
      const value = redirect(requestIn(node.source, node.attributes));
      if (value === null) return;
      node.source = { ...node.source, value };
      node.attributes = [];
    }
  });
  return computed;
};

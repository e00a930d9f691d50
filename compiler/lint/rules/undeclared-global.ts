import { legacyGlobal, undeclaredGlobal } from "../../diagnostics/catalogue/lint.js";
import { evalCall } from "../../diagnostics/catalogue/subset.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { nearestName } from "../../diagnostics/nearest.js";
import {
  compatGlobalNames,
  globalNames,
  isGlobalName,
  suggestionForGlobal,
} from "../../globals.js";
import type { Node, Span } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../targets.js";
import type { Rule, RuleContext } from "./rule.js";

const isKnown = ({ module, globals }: RuleContext, name: string): boolean =>
  isGlobalName(name, module.options.compat) ||
  module.ambientNames.has(name) ||
  globals.includes(name);

/** For the globals that ECMAScript has and GocciaScript leaves out. */
const excluded = (at: Span, name: string): Diagnostic | null => {
  if (name === "eval") return evalCall(at);
  return compatGlobalNames.includes(name) ? legacyGlobal(at, name) : null;
};

/** Looking for a near name costs too much to do for thousands. */
const mostGuesses = 50;

const adviceFor = ({ module }: RuleContext, name: string, mayGuess: boolean): string | null => {
  const advice = suggestionForGlobal(name);
  if (advice !== null || !mayGuess || name.length < 4) return advice;
  const nearest = nearestName(name, [
    ...(module.program.scope?.names.keys() ?? []),
    ...globalNames,
  ]);
  return nearest ? `Did you mean '${nearest}'? If not, declare or import '${name}'` : null;
};

/** `typeof name` is how a program asks whether its host has a global, and cannot throw. */
export const noUndeclaredGlobal: Rule = (context) => {
  const unknown = [...context.module.globals].filter(([name]) => !isKnown(context, name));
  if (unknown.length === 0) return null;
  const probed = new Set<Node>();
  return {
    types: ["UnaryExpression"],
    visit(node) {
      if (node.type === "UnaryExpression" && node.operator === "typeof") probed.add(node.argument);
    },
    finish() {
      for (const [index, [name, references]] of unknown.entries()) {
        const advice = adviceFor(context, name, index < mostGuesses);
        for (const reference of references.filter((node) => !probed.has(node))) {
          context.report(excluded(reference, name) ?? undeclaredGlobal(reference, name, advice));
        }
      }
    },
  };
};

export const noExcludedGlobalMember: Rule = (context) =>
  context.module.globals.has("globalThis")
    ? {
        types: ["CallExpression"],
        visit(node) {
          const callee = node.type === "CallExpression" ? node.callee : node;
          if (callee.type !== "MemberExpression" || !isGlobal(callee.object, "globalThis")) return;
          const name = staticName(callee);
          const diagnostic =
            name === null || isKnown(context, name) ? null : excluded(callee, name);
          if (diagnostic !== null) context.report(diagnostic);
        },
      }
    : null;

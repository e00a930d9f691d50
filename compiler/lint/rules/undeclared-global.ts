import type { Rule } from "../../analysis/rule.js";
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
import type { CheckedModule } from "../../module.js";
import type { Node, Span } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../../syntax/targets.js";

/** For the globals that ECMAScript has and GocciaScript leaves out. */
const excluded = (at: Span, name: string): Diagnostic | null => {
  if (name === "eval") return evalCall(at);
  return compatGlobalNames.includes(name) ? legacyGlobal(at, name) : null;
};

/** Looking for a near name costs too much to do for thousands. */
const mostGuesses = 20;

const guessFor = ({ program }: CheckedModule, name: string): string | null => {
  const nearest =
    name.length < 4
      ? null
      : nearestName(name, [...(program.scope?.names.keys() ?? []), ...globalNames]);
  return nearest === null ? null : `Did you mean '${nearest}'? If not, declare or import '${name}'`;
};

/** `supplied` are the globals that the host adds. The rule serves one module. */
export const noUndeclaredGlobal = (supplied: readonly string[]): Rule => {
  const isKnown = ({ options, ambientNames }: CheckedModule, name: string): boolean =>
    isGlobalName(name, options.compat) || ambientNames.has(name) || supplied.includes(name);
  const faults = new Map<Node, Diagnostic>();

  return {
    Program: (_program, { module }) => {
      const unknown = [...module.globals].filter(([name]) => !isKnown(module, name));
      for (const [index, [name, references]] of unknown.entries()) {
        const advice =
          suggestionForGlobal(name) ?? (index < mostGuesses ? guessFor(module, name) : null);
        for (const node of references)
          faults.set(node, excluded(node, name) ?? undeclaredGlobal(node, name, advice));
      }
    },

    Identifier: (node, { module, parent, report }) => {
      const fault = node.binding === null ? faults.get(node) : undefined;
      // `typeof name` is how a program asks whether its host has a global, and cannot throw.
      const isProbe = parent.type === "UnaryExpression" && parent.operator === "typeof";
      // The front end reports these itself.
      const isExcluded =
        (node.name === "eval" && parent.type === "CallExpression" && parent.callee === node) ||
        (node.name === "arguments" && !module.options.compat.includes("arguments-object"));
      if (fault !== undefined && !isProbe && !isExcluded) report(fault);
    },

    CallExpression: ({ callee }, { module, report }) => {
      if (callee.type !== "MemberExpression" || !isGlobal(callee.object, "globalThis")) return;
      const name = staticName(callee);
      const fault = name === null || isKnown(module, name) ? null : excluded(callee, name);
      if (fault !== null) report(fault);
    },
  };
};

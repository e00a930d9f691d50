// One module as standard JavaScript, for a host that has its own module system and library.

import { extendRegExps } from "../instrument/regexps.js";
import { lower } from "../lower/lower.js";
import { needsLowering } from "../lower/needed.js";
import type { CheckedModule } from "../module.js";
import type { Node } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { staticName } from "../syntax/targets.js";
import { legalComments, shebangOf } from "./header.js";
import { nameHelpers, type WithHelpers } from "./helper-imports.js";
import { printStatements } from "./print.js";
import { quote } from "./printer/literals.js";
import { Output } from "./printer/output.js";
import { substitute, type Role } from "./substitute.js";
import { withinStack } from "./within-stack.js";

export const runtimeSpecifier = "goccia/runtime";

const ownSymbols: readonly (string | null)[] = ["customMatcher", "metadata"];

/** No host has these, and a module may read one before any other has loaded the helpers. */
const takeOwnSymbolsFromHelpers = ({ program, globals }: CheckedModule): boolean => {
  const mentions = new Set<Node>(globals.get("Symbol"));
  if (mentions.size === 0) return false;
  const reference = (node: Node, role: Role) => {
    if (node.type !== "MemberExpression" || role === "write" || !mentions.has(node.object))
      return null;
    const name = staticName(node);
    return ownSymbols.includes(name) ? build.helper(node, `${name}Symbol`) : null;
  };
  const { body } = program;
  program.body = substitute(program, { reference, finish: (node) => node }).body;
  return program.body !== body;
};

/** Lowers the module in place. */
export const standardise = (module: CheckedModule): WithHelpers => {
  // Only literals: a call of `RegExp` is the host's, like the rest of the standard library.
  const isExtended = extendRegExps(module, []);
  const isLowered = needsLowering(module);
  if (isLowered) lower(module);
  return takeOwnSymbolsFromHelpers(module) || isExtended || isLowered
    ? nameHelpers(module.program)
    : { body: module.program.body, helpers: new Map() };
};

/** Throws a CompileError if the module nests too deeply. */
export const printStandardModule = (
  module: CheckedModule,
  helpersFrom = runtimeSpecifier,
): Output =>
  withinStack(module, () => {
    const { body, helpers } = standardise(module);
    const output = new Output();
    output.write(shebangOf(module) + legalComments(module));
    const clauses = [...helpers].map(([name, local]) => `${name} as ${local}`);
    if (clauses.length > 0)
      output.write(`import { ${clauses.join(", ")} } from ${quote(helpersFrom)};\n`);
    output.source = module.file;
    printStatements(output, body);
    return output;
  });

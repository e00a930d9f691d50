// Writes a bundle's parts in the order in which they must be evaluated.

import { legalComments, shebangOf } from "../header.js";
import { printStatements } from "../print.js";
import { commentText } from "../printer/literals.js";
import { Output } from "../printer/output.js";
import { withinStack } from "../within-stack.js";
import type { BundleContext } from "./context.js";
import { entryStatements } from "./entry-exports.js";
import { ModuleRewriter } from "./references.js";
import { writeWrappedExternal, writeWrappedSource } from "./wrappers.js";

const lines = (statements: readonly string[]): string =>
  statements.map((statement) => `${statement}\n`).join("");

export const assemble = (
  context: BundleContext,
  prelude: string,
  labelOf: (id: string) => string,
): Output => {
  const { plan, helpers, variables } = context;
  const modules = [...plan.wrapped, ...plan.hoisted].map((id) => plan.graph.get(id));

  // Rewriting finds what has to be declared, so all of it comes before any writing.
  const ending = entryStatements(context);
  const sources = modules
    .filter(({ checked }) => checked !== null)
    .map((module) => new ModuleRewriter(module, context))
    .map((rewriter) => ({ rewriter, body: rewriter.rewrite() }));
  if (plan.wrapped.size > 0) helpers.forModules("defineModule");
  const runtime = helpers.collect();

  const output = new Output();
  const shebang = plan.entry.checked === null ? "" : shebangOf(plan.entry.checked);
  output.writeUnmapped(shebang + lines(variables.imports()) + prelude);
  printStatements(output, [...runtime.hoisted, ...runtime.statements]);
  output.writeUnmapped(lines(variables.declarations()));
  for (const module of modules) {
    if (module.checked === null) writeWrappedExternal(output, module, context);
  }
  for (const { rewriter, body } of sources) {
    output.source = rewriter.checked.file;
    if (!rewriter.isWrapped) printStatements(output, body.hoisted);
  }
  for (const { rewriter, body } of sources) {
    const { module, checked, isWrapped } = rewriter;
    const label = `// ${commentText(labelOf(module.linked.id))}\n`;
    output.writeUnmapped((output.offset === 0 ? "" : "\n") + label + legalComments(checked));
    output.source = checked.file;
    withinStack(checked, () =>
      isWrapped
        ? writeWrappedSource(output, rewriter, body, context)
        : printStatements(output, body.statements),
    );
  }
  if (ending.length > 0) output.writeUnmapped(lines(ending));
  return output;
};

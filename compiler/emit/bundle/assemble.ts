// Writes the code of a bundle's files, in the order in which it must be evaluated.

import type { Prelude } from "../../shim/prelude.js";
import { legalComments } from "../header.js";
import type { ModuleBody } from "../module-body.js";
import { printStatements } from "../print.js";
import { commentText } from "../printer/literals.js";
import type { Output } from "../printer/output.js";
import { withinStack } from "../within-stack.js";
import type { Chunk } from "./chunks.js";
import { evaluationStatements } from "./commonjs.js";
import type { BundleContext } from "./context.js";
import { endingOf, type Ending } from "./entry-exports.js";
import { idOfUnit } from "./load.js";
import { glueOwner, helpersOwner, shimOwner } from "./owners.js";
import { ModuleRewriter } from "./references.js";
import type { Declaration, Home } from "./variables.js";
import { writeWrappedExternal, writeWrappedSource, writeWrapper } from "./wrappers.js";

export const writeLines = (output: Output, statements: readonly string[]): void => {
  if (statements.length > 0) output.writeUnmapped(`${statements.join("\n")}\n`);
};

interface Rewritten {
  readonly rewriter: ModuleRewriter;
  readonly body: ModuleBody;
}

export class Assembler {
  readonly #context: BundleContext;
  readonly #prelude: Prelude;
  readonly #labelOf: (id: string) => string;
  readonly #endings = new Map<Chunk, Ending>();
  readonly #code = new Map<string, Rewritten>();
  readonly #evaluations = new Map<string, readonly string[]>();
  readonly #helpers: ModuleBody;
  readonly #declarations: readonly Declaration[];

  /** Rewriting finds what has to be declared, so all of it comes before any writing. */
  constructor(context: BundleContext, prelude: Prelude, labelOf: (id: string) => string) {
    const { plan, helpers, variables } = context;
    this.#context = context;
    this.#prelude = prelude;
    this.#labelOf = labelOf;
    for (const chunk of plan.chunks) {
      if (chunk.root !== null) this.#endings.set(chunk, endingOf(chunk.root, context));
    }
    const units = plan.chunks.flatMap((chunk) => chunk.units);
    for (const unit of units) {
      if (!["source", "factory"].includes(plan.units.kindOf(unit))) continue;
      const rewriter = new ModuleRewriter(plan.graph.get(idOfUnit(unit)), context);
      this.#code.set(unit, { rewriter, body: rewriter.rewrite() });
    }
    for (const unit of units) {
      if (plan.units.kindOf(unit) !== "commonjs") continue;
      this.#evaluations.set(unit, evaluationStatements(plan.graph.get(unit), context));
    }
    if (plan.wrapped.size > 0) helpers.forModules("defineModule");
    this.#helpers = helpers.collect();
    this.#declarations = variables.declarations();
  }

  endingOf(chunk: Chunk): Ending | undefined {
    return this.#endings.get(chunk);
  }

  /** The shim and the helpers. */
  writeRuntime(output: Output): void {
    for (const [name, text] of this.#prelude.pieces) {
      output.owner = shimOwner(name);
      output.writeUnmapped(text);
    }
    output.owner = helpersOwner;
    printStatements(output, [...this.#helpers.hoisted, ...this.#helpers.statements]);
  }

  writeDeclarations(output: Output, isHere: (home: Home) => boolean): void {
    for (const { home, text } of this.#declarations) {
      if (!isHere(home)) continue;
      output.owner = home === null ? glueOwner : idOfUnit(home);
      writeLines(output, [text]);
    }
  }

  writeUnits(output: Output, chunk: Chunk): void {
    const context = this.#context;
    const { graph, units } = context.plan;
    output.owner = glueOwner;
    for (const unit of chunk.units.filter(units.isExternal)) {
      writeWrappedExternal(output, graph.get(unit), context);
    }
    for (const { rewriter, body } of chunk.units.flatMap((unit) => this.#code.get(unit) ?? [])) {
      output.source = rewriter.checked.file;
      output.owner = rewriter.module.linked.id;
      if (!rewriter.isWrapped) printStatements(output, body.hoisted);
    }
    for (const unit of chunk.units) {
      output.owner = idOfUnit(unit);
      this.#writeCode(output, unit);
      this.#writeEvaluation(output, unit);
    }
    output.owner = glueOwner;
    writeLines(output, this.#endings.get(chunk)?.statements ?? []);
  }

  #writeCode(output: Output, unit: string): void {
    const code = this.#code.get(unit);
    if (code === undefined) return;
    const { rewriter, body } = code;
    const { module, checked, isWrapped } = rewriter;
    const { plan } = this.#context;
    if (plan.shakes && !isWrapped && plan.units.isEmpty(unit)) return;
    const label = `// ${commentText(this.#labelOf(module.linked.id))}\n`;
    output.writeUnmapped((output.offset === 0 ? "" : "\n") + label + legalComments(checked));
    output.source = checked.file;
    withinStack(checked, () =>
      isWrapped
        ? writeWrappedSource(output, rewriter, body, this.#context)
        : printStatements(output, body.statements),
    );
  }

  #writeEvaluation(output: Output, unit: string): void {
    const statements = this.#evaluations.get(unit);
    if (statements === undefined) return;
    const { graph, wrapped } = this.#context.plan;
    if (!wrapped.has(unit)) return writeLines(output, statements);
    writeWrapper(output, graph.get(unit), ["yield;", ...statements], this.#context);
  }
}

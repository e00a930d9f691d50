import { recordEntryResult } from "../../instrument/entry-result.js";
import { extendRegExps } from "../../instrument/regexps.js";
import { asScript } from "../../instrument/script.js";
import { lower } from "../../lower/lower.js";
import { needsLowering } from "../../lower/needed.js";
import type { CheckedModule } from "../../module.js";
import { checkSource } from "../../modules/graph.js";
import type { SourceModule } from "../../modules/host.js";
import { shimUsageOf, type ShimUsage } from "../../shim/usage.js";
import type { ImportExpression } from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";
import { withinStack } from "../within-stack.js";

/** A checked and lowered module. Bundling never changes it. */
export interface PreparedModule {
  readonly checked: CheckedModule;
  readonly shimUsage: ShimUsage;
  /** The name of each of its variables, in any scope. */
  readonly declaredNames: ReadonlySet<string>;
  readonly dynamicImports: readonly ImportExpression[];
}

const prepare = (checked: CheckedModule): PreparedModule => {
  const shimUsage = shimUsageOf(checked);
  extendRegExps(checked);
  recordEntryResult(checked);
  if (checked.options.sourceType === "script") asScript(checked);
  if (needsLowering(checked)) lower(checked);

  const declaredNames = new Set<string>();
  const dynamicImports: ImportExpression[] = [];
  walk(checked.program, (node) => {
    if (node.type === "ImportExpression") dynamicImports.push(node);
    else if (node.type === "Identifier" && node.binding !== null) declaredNames.add(node.name);
  });
  return { checked, shimUsage, declaredNames, dynamicImports };
};

const isSameSource = (source: SourceModule, { file, options }: CheckedModule): boolean =>
  source.text === file.text &&
  source.fileName === file.fileName &&
  JSON.stringify(source.options) === JSON.stringify(options);

/** Lets several entries, or a watcher's builds, prepare each unchanged module once. */
export class ModuleCache {
  readonly #modules = new Map<string, PreparedModule>();

  get(source: SourceModule, id: string): PreparedModule {
    const known = this.#modules.get(id);
    if (known !== undefined && isSameSource(source, known.checked)) return known;
    const checked = checkSource(source);
    const prepared = withinStack(checked, () => prepare(checked));
    this.#modules.set(id, prepared);
    return prepared;
  }
}

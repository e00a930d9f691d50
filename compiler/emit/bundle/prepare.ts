import { reanalyse } from "../../check.js";
import { recordEntryResult } from "../../instrument/entry-result.js";
import { extendRegExps } from "../../instrument/regexps.js";
import { asScript } from "../../instrument/script.js";
import { lower } from "../../lower/lower.js";
import { needsLowering } from "../../lower/needed.js";
import type { CheckedModule, Feature } from "../../module.js";
import { requiresOf, type FixedRequire } from "../../modules/commonjs.js";
import { checkSource } from "../../modules/graph.js";
import type { SourceModule } from "../../modules/host.js";
import { shimUsageOf, type ShimUsage } from "../../shim/usage.js";
import { unbundledPhase } from "../../diagnostics/catalogue/bundles.js";
import { CompileError } from "../../diagnostics/compile-error.js";
import { SourceFile } from "../../diagnostics/source-file.js";
import type { Identifier, ImportExpression, Node } from "../../syntax/ast.js";
import { staticName } from "../../syntax/targets.js";
import { walk } from "../../syntax/traverse.js";
import { checkJavaScript } from "../check-javascript.js";
import { applyDefinitions, type Definitions } from "../fold/defines.js";
import { annotationsOf, type Annotations } from "../shake/annotations.js";
import { partsOf, plainEnumsOf, type Part } from "../shake/parts.js";
import { patchedGlobalsOf } from "../shake/patched-globals.js";
import { withinStack } from "../within-stack.js";

/** The settings of a build that change a module's tree. Plain JSON. */
export interface Variant {
  /** Whether the bundle is for a platform, whose globals are used as they are. */
  readonly isHosted?: boolean;
  readonly definitions?: Definitions;
}

/** A checked and lowered module. Bundling never changes it. */
export interface PreparedModule {
  readonly checked: CheckedModule;
  readonly isPackage: boolean;
  readonly isForBundlers: boolean;
  /** As they were before lowering. */
  readonly features: ReadonlySet<Feature>;
  /** Of the whole module as it was written. Null in a bundle for a platform. */
  readonly shimUsage: ShimUsage | null;
  /** The name of each of its variables, in any scope. */
  readonly declaredNames: ReadonlySet<string>;
  /** For each import that its code uses, the members that it reads; null if it does more. */
  readonly importUses: ReadonlyMap<string, ReadonlySet<string> | null>;
  readonly dynamicImports: readonly ImportExpression[];
  readonly requires: readonly FixedRequire[];
  readonly parts: readonly Part[];
  readonly annotations: Annotations;
  readonly patchedGlobals: ReadonlySet<string>;
}

const noAnnotations: Annotations = { pureCalls: new Set(), pureFunctions: new Set() };

const define = (checked: CheckedModule, definitions: Definitions = {}): void => {
  const mayUse = (name: string): boolean =>
    name.startsWith("import.") || checked.globals.has(name.split(".")[0]);
  if (Object.keys(definitions).some(mayUse) && applyDefinitions(checked.program, definitions)) {
    reanalyse(checked);
  }
};

const namesIn = ({ program }: CheckedModule) => {
  const declaredNames = new Set<string>();
  const importUses = new Map<string, Set<string> | null>();
  const dynamicImports: ImportExpression[] = [];
  const noteImport = (node: Identifier, parent: Node | null): void => {
    if (parent?.type.endsWith("Specifier")) return;
    const isOwner = parent?.type === "MemberExpression" && parent.object === node;
    const member = isOwner ? staticName(parent) : null;
    const members = importUses.has(node.name) ? importUses.get(node.name) : new Set<string>();
    importUses.set(node.name, member === null ? null : (members?.add(member) ?? null));
  };
  walk(program, (node, parent) => {
    if (node.type === "ImportExpression") dynamicImports.push(node);
    if (node.type !== "Identifier" || node.binding === null) return;
    declaredNames.add(node.name);
    if (node.binding.kind === "import") noteImport(node, parent);
  });
  return { declaredNames, importUses, dynamicImports };
};

const prepare = (
  source: SourceModule,
  checked: CheckedModule,
  variant: Variant,
): PreparedModule => {
  if (checked.features.has("import-phase")) {
    walk(checked.program, (node) => {
      if ("phase" in node) throw new CompileError(checked.file, [unbundledPhase(node)]);
    });
  }
  const isPackage = source.packageName !== undefined;
  const written = {
    features: new Set(checked.features),
    shimUsage: variant.isHosted ? null : shimUsageOf(checked),
    annotations: variant.isHosted ? annotationsOf(checked) : noAnnotations,
    patchedGlobals: isPackage || !variant.isHosted ? new Set<string>() : patchedGlobalsOf(checked),
  };
  const plainEnums = plainEnumsOf(checked.program);
  // A platform's `RegExp` is its own, so there only literals are translated.
  extendRegExps(checked, variant.isHosted ? [] : undefined);
  recordEntryResult(checked);
  if (checked.options.sourceType === "script") asScript(checked);
  if (needsLowering(checked)) lower(checked);
  define(checked, variant.definitions);
  return {
    ...written,
    ...namesIn(checked),
    checked,
    isPackage,
    isForBundlers: source.isForBundlers === true,
    requires: source.commonJs === undefined ? [] : requiresOf(checked),
    parts: partsOf(checked.program, plainEnums),
  };
};

interface Cached {
  readonly text: string;
  readonly settings: string;
  readonly prepared: PreparedModule;
}

/** Lets several entries, or a watcher's builds, prepare each unchanged module once. */
export class ModuleCache {
  readonly #modules = new Map<string, Cached>();
  readonly #preludeNames = new Map<string, readonly string[]>();

  /** What a prelude declares, and the globals that it reads: a program's variable must hide neither. */
  namesInPrelude(prelude: string): readonly string[] {
    const known = this.#preludeNames.get(prelude);
    if (known !== undefined) return known;
    const { globals, program } = checkJavaScript(new SourceFile("prelude.mjs", prelude));
    const names = [...globals.keys(), ...(program.scope?.names.keys() ?? [])];
    this.#preludeNames.set(prelude, names);
    return names;
  }

  get(source: SourceModule, id: string, variant: Variant = {}): PreparedModule {
    const { text, fileName, options, packageName, commonJs, isForBundlers } = source;
    const settings = JSON.stringify([
      fileName,
      options,
      packageName,
      commonJs,
      isForBundlers,
      variant,
    ]);
    const known = this.#modules.get(id);
    if (known?.text === text && known.settings === settings) return known.prepared;
    const checked = checkSource(source);
    const prepared = withinStack(checked, () => prepare(source, checked, variant));
    this.#modules.set(id, { text, settings, prepared });
    return prepared;
  }
}

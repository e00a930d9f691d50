// Finds a bundle's modules, and decides where each goes.
//
// A hoisted module's statements stand at the top level, in the order of evaluation. That cannot
// be seen as long as each module runs to its end in its turn. One that runs later, or in between
// the steps of another, is wrapped in a function and evaluated by the standard's algorithm. So
// are all modules if the entry has a `return` that skips the rest of it.

import { returnsEarly } from "../../instrument/entry-result.js";
import { Selector, type Selection } from "../shake/select.js";
import { orderedChunks, wrappedChunks, type Chunk } from "./chunks.js";
import { idOfUnit, loadProgram, type LoadedProgram, type LoadOptions } from "./load.js";
import type { PreparedModule } from "./prepare.js";
import { Units } from "./units.js";
import { warningsOf, type Warning } from "./warnings.js";

interface Layout {
  /** The modules in functions: source, CommonJS, and the externals that only lazy modules import. */
  readonly wrapped: ReadonlySet<string>;
  /** One for each file. Only `--splitting` makes several. */
  readonly chunks: readonly Chunk[];
}

export interface BundlePlan extends LoadedProgram, Layout {
  readonly selection: Selection;
  readonly units: Units;
  /** The source modules that the bundle holds, by id. */
  readonly included: ReadonlyMap<string, PreparedModule>;
  readonly shakes: boolean;
  readonly splits: boolean;
  readonly warnings: readonly Warning[];
}

/** A call of a namespace's member may need the whole namespace, which shows only once it is linked. */
const loadAndSelect = (
  entryIds: readonly string[],
  wholeIds: readonly string[],
  options: LoadOptions,
): [LoadedProgram, Selection] => {
  const program = loadProgram(entryIds, wholeIds, options);
  const selection = new Selector(program, !options.shakes);
  const cut = [...selection.namespaces].filter(program.isCut);
  return cut.length === 0
    ? [program, selection]
    : loadAndSelect(entryIds, [...wholeIds, ...cut], options);
};

/** Whether some module cannot run at the top level, whatever the files are. */
const needsWrappers = ({ entryIds, prepared }: LoadedProgram, units: Units): boolean =>
  units.requiresEffects() ||
  entryIds.some(
    (id) => prepared.has(id) && returnsEarly((prepared.get(id) as PreparedModule).checked),
  );

const oneFile = (program: LoadedProgram, selection: Selection, units: Units): Layout => {
  const [entryId] = program.entryIds;
  const eager = new Set(units.inOrderFrom([entryId]));
  const onDemand = units.inOrderFrom(selection.lazyIds);
  // The entry is last, so its own `await` holds up nothing but an `import()` that needs it.
  const isHeldUp = (unit: string): boolean =>
    units.awaits(unit) && (unit !== entryId || onDemand.includes(entryId));
  const interleaves = [...eager].some(isHeldUp) || needsWrappers(program, units);

  const required = units.requiredExternals();
  const lazy = onDemand.filter((unit) => !eager.has(unit));
  const wrapped = new Set([
    ...(interleaves ? [...eager].filter(units.runs) : []),
    ...lazy.filter((unit) => units.runs(unit) || (units.isExternal(unit) && !required.has(unit))),
  ]);
  const others = [...lazy, ...eager].filter((unit) => !wrapped.has(unit));
  const chunk = {
    root: { id: entryId, isEntry: true },
    units: [...wrapped, ...others.filter((unit) => !units.isExternal(unit))],
    loads: [],
    externals: others.filter(units.isExternal),
  };
  return { wrapped, chunks: [chunk] };
};

const severalFiles = (program: LoadedProgram, selection: Selection, units: Units): Layout => {
  const roots = [
    ...program.entryIds.map((id) => ({ id, isEntry: true })),
    ...[...selection.lazyIds].map((id) => ({ id, isEntry: false })),
  ];
  const isHeldUp = [...selection.needs.values()].some((needed) => [...needed].some(units.awaits));
  const chunks = isHeldUp || needsWrappers(program, units) ? null : orderedChunks(roots, units);
  if (chunks !== null) return { wrapped: new Set(), chunks };
  return {
    wrapped: new Set([...selection.needs.keys()].filter(units.runs)),
    chunks: wrappedChunks(roots, units),
  };
};

export const planBundle = (
  entryIds: readonly string[],
  options: LoadOptions,
  splits: boolean,
): BundlePlan => {
  const [program, selection] = loadAndSelect(entryIds, [], options);
  const units = new Units(program, selection);
  const ids = new Set([...selection.needs.keys()].map(idOfUnit));
  return {
    ...program,
    ...(splits ? severalFiles : oneFile)(program, selection, units),
    selection,
    units,
    included: new Map([...program.prepared].filter(([id]) => ids.has(id))),
    shakes: options.shakes,
    splits,
    warnings: warningsOf(program, selection.kept, options.shakes),
  };
};

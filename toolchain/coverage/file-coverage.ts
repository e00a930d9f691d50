// Turns counters into Istanbul's format:
// https://github.com/istanbuljs/istanbuljs/blob/main/docs/raw-output.md

import type { FileCoverageData, Range } from "istanbul-lib-coverage";
import { check } from "../../compiler/check.js";
import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import {
  instrumentCoverage,
  type CoveredRegions,
  type Region,
} from "../../compiler/instrument/coverage.js";
import type { SourceModule } from "../../compiler/modules/host.js";
import type { Span } from "../../compiler/syntax/ast.js";

export interface FileCounts {
  readonly path: string;
  readonly source: SourceModule;
  readonly slots: number[];
}

const inSourceOrder = <Item extends Span>(items: readonly Item[]): Item[] =>
  items.toSorted((left, right) => left.start - right.start);

/** Istanbul's tables are objects with the keys 0, 1, 2 and so on. */
const numbered = <Item, Value>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Value,
): Record<string, Value> =>
  Object.fromEntries(items.map((item, index) => [index, convert(item, index)]));

/** Instrumenting once more here spares each run from sending its regions. */
const regionsOf = ({ fileName, text, options }: SourceModule): CoveredRegions | null => {
  try {
    return instrumentCoverage(check(new SourceFile(fileName, text), options));
  } catch (error) {
    if (error instanceof CompileError || error instanceof RangeError) return null;
    throw error;
  }
};

/** Null for a file that does not compile, or that only the sandbox's larger stack can hold. */
export const fileCoverageOf = ({ path, source, slots }: FileCounts): FileCoverageData | null => {
  const regions = regionsOf(source);
  if (regions === null) return null;
  const statements = inSourceOrder(regions.statements);
  const functions = inSourceOrder(regions.functions);
  const branches = inSourceOrder(regions.branches).filter(({ arms }) => arms.length > 0);

  // U+2028 and U+2029 end a line for ECMAScript, but not for Istanbul or genhtml.
  const file = new SourceFile(source.fileName, source.text.replace(/[\u2028\u2029]/g, " "));
  const locationOf = (offset: number): Range["start"] => {
    const { line, column } = file.positionAt(offset);
    return { line, column: column - 1 };
  };
  const rangeOf = ({ start, end }: Span): Range => ({
    start: locationOf(start),
    end: locationOf(end),
  });
  const countOf = ({ slot }: Region): number => slots[slot] ?? 0;

  // lcov tells functions apart by name alone.
  const usedNames = new Set<string>();
  const uniqueName = (name: string | null, index: number): string => {
    if (name === null) return `(anonymous_${index})`;
    const unique = usedNames.has(name) ? `${name}(${index})` : name;
    usedNames.add(name);
    return unique;
  };

  return {
    path,
    statementMap: numbered(statements, rangeOf),
    fnMap: numbered(functions, (region, index) => ({
      name: uniqueName(region.name, index),
      decl: rangeOf(region.head),
      loc: rangeOf(region),
      line: locationOf(region.head.start).line,
    })),
    branchMap: numbered(branches, (branch) => ({
      type: branch.kind,
      loc: rangeOf(branch),
      locations: branch.arms.map(rangeOf),
      line: locationOf(branch.start).line,
    })),
    s: numbered(statements, countOf),
    f: numbered(functions, countOf),
    b: numbered(branches, ({ arms }) => arms.map(countOf)),
  };
};

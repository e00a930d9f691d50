// The counters that `compiler/instrument/coverage.ts` adds to a program.

import type { counterHelper } from "../../compiler/instrument/coverage.js";
import type { ExtensionModule } from "../engine/contract.js";
import { createObject, jsonStringify } from "../engine/primordials.js";

/** By file name, then by slot. A slot that never ran is absent. */
export type Counts = Record<string, Record<number, number>>;

export const install: ExtensionModule["install"] = () => {
  const counts: Counts = createObject(null);
  const helpers: Record<typeof counterHelper, unknown> = {
    countCoverage(fileName: string, slot: number): number {
      const slots = (counts[fileName] ??= createObject(null));
      return (slots[slot] = (slots[slot] ?? 0) + 1);
    },
  };
  return { helpers, report: () => jsonStringify(counts) };
};

import { canMeasureMemory, goccia, limits, pathOf, peakMemory } from "../measure.js";

export const measureMemory = async () => {
  if (!canMeasureMemory) return { rows: [] };
  const file = pathOf("workloads/trees.js");
  const value = (await peakMemory(goccia("run", file, ...limits))) / (await peakMemory([file]));
  return { rows: [{ what: "the VM on `trees`: peak memory over Node's", value, atMost: 2 }] };
};

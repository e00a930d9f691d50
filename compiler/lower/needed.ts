import type { CheckedModule } from "../module.js";

/** Apart from `lower`, so that a plain module never loads the lowerings. */
export const needsLowering = ({ features, options }: CheckedModule): boolean =>
  options.strictTypes ||
  [...features].some((feature) => feature !== "regexp" && feature !== "import-phase");

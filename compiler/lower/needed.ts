import type { CheckedModule } from "../module.js";

/** Apart from `lower`, so that a plain module never loads the lowerings. */
export const needsLowering = ({ features, options }: CheckedModule): boolean =>
  features.size > 0 || options.strictTypes;

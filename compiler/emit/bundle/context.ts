import type { Binding } from "../../analysis/scope.js";
import type { Platform } from "../../platforms.js";
import type { Helpers } from "./helpers.js";
import type { Names } from "./names.js";
import type { BundlePlan } from "./plan.js";
import type { Variables } from "./variables.js";

/** What the modules of one bundle share while they are rewritten. */
export interface BundleContext {
  readonly plan: BundlePlan;
  readonly platform: Platform | null;
  readonly names: Names;
  readonly helpers: Helpers;
  readonly variables: Variables;
  /** Goccia's globals that are variables of the bundle. */
  readonly boundNames: readonly string[];
  /** The globals that the build defines. */
  readonly injectedNames: ReadonlySet<string>;
  readonly allowsFunctionConstructor: boolean;
  /** In a split bundle, how one unit's code names the file of a module that is loaded on demand. */
  readonly lazySpecifier: (id: string, unit: string) => string;
  /** Only the top level can export, so an exported variable of a wrapped module has a copy there. */
  readonly mirrors: Map<Binding, string>;
  readonly idsWithUndeclared: string[];
}

// What a part of the shim can ask of the realm or the bundle that holds it.

import type { LibraryFeatures } from "../../compiler/optional-globals.js";
import type { Host } from "../engine/contract.js";
import type { Lifecycle } from "../realm/lifecycle.js";

export interface ShimSettings extends LibraryFeatures {
  readonly compatGlobals?: boolean;
  /** Whether `Date` has been stopped. */
  readonly deterministic?: boolean;
  readonly ffi?: boolean;
  readonly inspectDepth?: number;
  /** A bundle's list. A realm's stays in the parent. */
  readonly allowedHosts?: readonly string[];
}

/** What a realm has and a bundle lacks. */
export interface Outside {
  readonly host: Host;
  readonly lifecycle: Lifecycle;
}

export interface Environment {
  /** Both are null in a bundle. */
  readonly host: Host | null;
  readonly lifecycle: Lifecycle | null;
  readonly settings: ShimSettings;
  /** What the build links a part's imports of `primordials.js` to. */
  readonly primordials: readonly unknown[];
  /** The names of the globals and members that the host lacked. */
  readonly added: readonly string[];
  /** The exports of another part, which is evaluated on first use. */
  part<Exports>(name: string): Exports;
  /** `Function.prototype.toString` as it was before the program ran. */
  sourceTextOf(callable: object): string;
  /** A global as it was before the program ran, whether the host's or the shim's. */
  global<Value>(name: string): Value;
}

/** The second parameter of the function that the build wraps around each part. */
declare const shimEnvironment: Environment;

export const environment: Environment = shimEnvironment;

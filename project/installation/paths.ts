import { join } from "node:path";
import { findDistribution } from "./find-distribution.js";

export const distributionFolder = findDistribution();

/** The build of `child/start.ts`. */
export const childScript = join(distributionFolder, "packed", "start-child.cjs");

/** The build of `<name>.realm.ts`. */
export const realmScript = (name: string): string =>
  join(distributionFolder, "realm", `${name}.js`);

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const distributionFolder = dirname(dirname(dirname(fileURLToPath(import.meta.url))));

/** The build of `child/start.ts`. */
export const childScript = join(distributionFolder, "packed", "start-child.cjs");

/** The build of `<name>.realm.ts`. */
export const realmScript = (name: string): string =>
  join(distributionFolder, "realm", `${name}.js`);

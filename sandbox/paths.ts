// Where the built package keeps the files that are run rather than imported.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const distributionFolder = dirname(dirname(fileURLToPath(import.meta.url)));

export const childScript = join(distributionFolder, "sandbox", "child", "main.js");

export const realmScript = (name: string): string =>
  join(distributionFolder, "realm", `${name}.js`);

import { join } from "node:path";
import { distributionFolder } from "../../project/installation/paths.js";
import type { LibraryFeatures } from "../../compiler/optional-globals.js";

/** As a tsconfig.json has them: strict, and with imports and JSX as Goccia reads them. */
export const defaultCompilerOptions = {
  strict: true,
  noEmit: true,
  target: "ESNext",
  lib: ["ESNext"],
  module: "Preserve",
  moduleDetection: "force",
  allowImportingTsExtensions: true,
  allowArbitraryExtensions: true,
  allowJs: true,
  jsx: "react",
  jsxFactory: "createElement",
  jsxFragmentFactory: "Fragment",
  skipLibCheck: true,
};

/** Over a project's own options: nothing is written, and data files have types. */
export const checkingOptions = {
  noEmit: true,
  emitDeclarationOnly: false,
  allowArbitraryExtensions: true,
};

/** The entry of the package that declares what a program has under these settings. */
export const globalsEntryFor = ({ timers, webApis, nodeApis }: LibraryFeatures): string =>
  timers || webApis || nodeApis ? "globals/agent" : "globals";

export const globalsFileFor = (settings: LibraryFeatures): string =>
  join(distributionFolder, "types", `${globalsEntryFor(settings)}.d.ts`);

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { archNameOf, osNameOf } from "../../runtime/shim/goccia/platform.js";
import { distributionFolder } from "../../project/installation/paths.js";

/** The version, date and commit that the build recorded, and the machine that this is. */
export const buildIdentity = (): Record<"version" | "date" | "commit" | "os" | "arch", string> => ({
  ...JSON.parse(readFileSync(join(distributionFolder, "build.json"), "utf8")),
  os: osNameOf(process.platform),
  arch: archNameOf(process.arch),
});

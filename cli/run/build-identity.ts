import { readFileSync } from "node:fs";
import { join } from "node:path";
import { distributionFolder } from "../../sandbox/paths.js";

/** Where the envelope's name for a system or a processor is not Node's. */
const names: Readonly<Record<string, string>> = {
  win32: "windows",
  sunos: "solaris",
  x64: "x86_64",
  ia32: "x86",
  arm64: "aarch64",
  ppc64: "powerpc64",
  ppc: "powerpc",
};

/** The version, date and commit that the build recorded, and the machine that this is. */
export const buildIdentity = (): Record<"version" | "date" | "commit" | "os" | "arch", string> => ({
  ...JSON.parse(readFileSync(join(distributionFolder, "build.json"), "utf8")),
  os: names[process.platform] ?? process.platform,
  arch: names[process.arch] ?? process.arch,
});

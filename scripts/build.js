// Builds dist/. With --quick, the compiler is not compiled by itself and there are no declarations.

import { rmSync } from "node:fs";
import { writeCodeCaches } from "./build/code-cache.js";
import { writeCommonJsEntries } from "./build/commonjs.js";
import { pack } from "./build/pack.js";
import { bundleRealmScripts } from "./build/realm-scripts.js";
import { bundleShimParts } from "./build/shim-parts.js";
import { transpile } from "./build/transpile.js";

rmSync("dist", { recursive: true, force: true });
await transpile();
if (!process.argv.includes("--quick")) {
  const { selfCompile, writeFiles } = await import("./build/self-compile.js");
  const { copyGlobalDeclarations, writeDeclarations } = await import("./build/declarations.js");
  writeFiles("dist", await selfCompile("dist"));
  copyGlobalDeclarations();
  writeCommonJsEntries(writeDeclarations());
}
await Promise.all([bundleShimParts().then((sharing) => bundleRealmScripts([sharing])), pack()]);
await writeCodeCaches();

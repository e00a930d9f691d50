// Builds dist/. With --quick, the compiler is not compiled by itself and there are no declarations.
// With --if-stale, a full build of the same sources is left as it is.

import { copyFileSync, rmSync } from "node:fs";
import { writeCodeCaches } from "./build/code-cache.js";
import { writeCommonJsDeclarations, writeEntries } from "./build/entries.js";
import { isFresh, markFresh, sourceDigest } from "./build/freshness.js";
import { packLibraries } from "./build/libraries.js";
import { writeLlmsText } from "./build/llms.js";
import { writeNotices, writeShimNotices } from "./build/notices.js";
import { pack } from "./build/pack.js";
import { buildPlayground } from "./build/playground.js";
import { shipPrettier } from "./build/prettier.js";
import { bundleRealmScripts } from "./build/realm-scripts.js";
import { bundleShimParts } from "./build/shim-parts.js";
import { transpile } from "./build/transpile.js";
import { copyGlobalDeclarations } from "./build/globals.js";
import { linkTypeScript, shipTypeScript } from "./build/typescript.js";

if (process.argv.includes("--if-stale") && isFresh()) process.exit();

const isFull = !process.argv.includes("--quick");
const digest = isFull ? sourceDigest() : null;
rmSync("dist", { recursive: true, force: true });
const exportsBySource = await transpile();
writeEntries(exportsBySource);
copyGlobalDeclarations();
writeLlmsText();
shipPrettier();
if (isFull) {
  const { selfCompile, writeFiles } = await import("./build/self-compile.js");
  const { writeDeclarations } = await import("./build/declarations.js");
  writeFiles("dist", await selfCompile("dist"));
  writeCommonJsDeclarations(writeDeclarations(), exportsBySource);
  await shipTypeScript();
} else {
  linkTypeScript();
}
await Promise.all([
  packLibraries(),
  bundleShimParts().then((sharing) => bundleRealmScripts([sharing])),
  pack(),
]);
await Promise.all([writeCodeCaches(), buildPlayground()]);
await Promise.all([writeNotices(), writeShimNotices()]);
copyFileSync("dist/THIRD-PARTY-NOTICES.txt", "dist/playground/THIRD-PARTY-NOTICES.txt");
if (isFull && !process.exitCode) markFresh(digest);

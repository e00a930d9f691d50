// Builds dist/. With --quick it leaves out what only a release needs.

import { rmSync } from "node:fs";
import { bundleRealmScripts } from "./build/realm-scripts.js";
import { bundleShimParts } from "./build/shim-parts.js";
import { transpile } from "./build/transpile.js";

rmSync("dist", { recursive: true, force: true });
await transpile();
await Promise.all([bundleRealmScripts(), bundleShimParts()]);

import { basename } from "node:path";
import { build } from "./notices.js";
import { precomputed } from "./precomputed.js";
import { sourceFiles } from "./sources.js";

/** Messages show the names of Vitest's classes, and its fake timers look for Node's modules. */
const vitestOptions = {
  inject: ["runtime/testing/vitest/stand-ins.ts"],
  alias: Object.fromEntries(
    ["util", "timers", "timers/promises"].map((name) => [
      name,
      "./runtime/testing/vitest/stand-ins.ts",
    ]),
  ),
  define: { global: "globalThis" },
  keepNames: true,
};

const shellOptions = {
  alias: Object.fromEntries(
    ["node:zlib", "turndown"].map((name) => [name, "./runtime/seeded/shell/stand-ins.ts"]),
  ),
  minify: true,
};

/**
 * A realm has no module loader, so each `<name>.realm.ts` becomes one strict
 * script, `dist/realm/<name>.js`, whose value is the file's exports.
 */
export const bundleRealmScripts = async (plugins) => {
  const entries = sourceFiles().filter((path) => path.endsWith(".realm.ts"));
  const results = await Promise.allSettled(
    entries.map((path) =>
      build({
        entryPoints: [path],
        outfile: `dist/realm/${basename(path, ".realm.ts")}.js`,
        bundle: true,
        format: "iife",
        globalName: "realmScript",
        banner: { js: '"use strict";(() => {' },
        footer: { js: "return realmScript;})();" },
        platform: "browser",
        target: "node20.19",
        // Inlines constants across files: V8 makes a jump table only of literal `case` labels.
        minifySyntax: true,
        plugins: [...plugins, precomputed],
        ...(/[\\/]vitest[\\/]/.test(path) && vitestOptions),
        ...(basename(path) === "shell.realm.ts" && shellOptions),
        logLevel: "error",
      }),
    ),
  );
  if (results.some(({ status }) => status === "rejected")) process.exitCode = 1;
};

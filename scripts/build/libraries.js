import { build } from "./notices.js";
import { sourceFiles } from "./sources.js";

/**
 * Each `<name>.packed.ts` re-exports what we use of some libraries, and is built with their code in
 * it. That is a fraction of what installing them would take, and no user's own version can clash.
 */
export const packLibraries = () =>
  build({
    entryPoints: sourceFiles().filter((path) => path.endsWith(".packed.ts")),
    outdir: "dist",
    outbase: ".",
    bundle: true,
    minify: true,
    keepNames: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // CommonJS code among them requires Node's modules.
    banner: {
      js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);',
    },
    logLevel: "error",
  });

import { build } from "esbuild";

const [input, outfile] = process.argv.slice(2);
await build({ entryPoints: [input], outfile, bundle: true, format: "esm", sourcemap: true });

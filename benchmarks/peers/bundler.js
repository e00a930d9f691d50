// node bundler.js esbuild|rollup <entry> <output>: a minified bundle for Node, which keeps names.

const [name, input, file] = process.argv.slice(2);

if (name === "esbuild") {
  const { build } = await import("esbuild");
  await build({
    entryPoints: [input],
    outfile: file,
    bundle: true,
    minify: true,
    keepNames: true,
    format: "esm",
    platform: "node",
    sourcemap: true,
  });
} else {
  const { rollup } = await import("rollup");
  const { default: commonjs } = await import("@rollup/plugin-commonjs");
  const { nodeResolve } = await import("@rollup/plugin-node-resolve");
  const { default: terser } = await import("@rollup/plugin-terser");
  const json = {
    name: "json",
    transform: (text, id) =>
      id.endsWith(".json") ? { code: `export default ${text}`, map: { mappings: "" } } : null,
  };
  const plugins = [
    nodeResolve({ exportConditions: ["node"], preferBuiltins: true }),
    json,
    commonjs(),
    terser({ keep_classnames: true, keep_fnames: true }),
  ];
  const bundle = await rollup({ input, plugins, onwarn: () => {} });
  await bundle.write({ file, format: "es", sourcemap: true });
}

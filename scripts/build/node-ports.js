// How the ports of Node's modules are built into the parts of runtime/shim/node.

const partNamed = (name) => `shimEnvironment.part(${JSON.stringify(name)})`;

/**
 * What a port gets for a `require`. A realm has one of each module, so that `instanceof` holds
 * across them, and needs no polyfill of what every supported engine has.
 */
const standIns = {
  "abort-controller": partNamed("events"),
  buffer: partNamed("node-buffer"),
  "call-bind/callBound": "() => (pattern, text) => pattern.test(text)",
  events: partNamed("node-events"),
  "is-nan": "Number.isNaN",
  "object-is": "Object.is",
  "object-is/polyfill": "() => Object.is",
  "object.assign/polyfill": "() => Object.assign",
  "process/": "process",
  qs: `{ stringify: (query) => ${partNamed("node-querystring")}.stringify(query),
    parse: (text) => ${partNamed("node-querystring")}.parse(text) }`,
  "safe-buffer": partNamed("node-buffer"),
  "string_decoder/": partNamed("node-string-decoder"),
  "util/": partNamed("node-util"),
};

const linkPorts = {
  name: "link-node-ports",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, importer }) =>
      /[\\/]node_modules[\\/]/.test(importer) && Object.hasOwn(standIns, path)
        ? { path, namespace: "stand-in" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
      contents: `module.exports = ${standIns[path]};`,
      resolveDir: ".",
    }));
  },
};

export const isNodePart = (path) => /shim[\\/]node[\\/]/.test(path);

/** Options for esbuild. */
export const nodePartOptions = {
  inject: ["runtime/shim/node/port-globals.ts"],
  define: { global: "globalThis" },
  // A program prints the names of their classes.
  keepNames: true,
  plugins: [linkPorts],
};

// Links the shim's parts to the primordials that a realm or a bundle captured when it started.
// They are passed as a list, since names would be most of a small bundle's kernel.

/** Makes each import of `primordials.js` a look-up by name, which `numberShared` then replaces. */
export const linkToShared = (names) => ({
  name: "link-to-shared-primordials",
  setup(bundler) {
    const exports = names.map(
      (name) => `export const ${name} = /* @__PURE__ */ read("primordial:${name}");`,
    );
    bundler.onLoad({ filter: /engine[\\/]primordials\.ts$/ }, () => ({
      contents: `const read = (place) => shimEnvironment.primordials[place];\n${exports.join("\n")}`,
    }));
  },
});

/** The names that the parts use, and the parts with each name turned into its place among them. */
export const numberShared = (outputs) => {
  const names = [];
  const placeOf = (name) => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1);
  const parts = outputs.map(({ path, text }) => ({
    path,
    text: text.replace(/"primordial:(\w+)"/g, (_, name) => placeOf(name)),
  }));
  return { names, parts };
};

export const shareOnly = (names) => ({
  name: "share-primordials",
  setup(bundler) {
    bundler.onLoad({ filter: /shim[\\/]shared-primordials\.ts$/ }, () => ({
      contents: `import { ${names} } from "../engine/primordials.js";
        export const sharedPrimordials = [${names}];`,
    }));
  },
});

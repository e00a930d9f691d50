// Every run evaluates its realm's script anew, so tables that never change are made here.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const built = (path) => import(pathToFileURL(resolve("dist", path)).href);

export const precomputed = {
  name: "precomputed",
  setup(bundler) {
    // A namespace would be an object with a getter for each export.
    bundler.onLoad({ filter: /realm[\\/]helpers\.ts$/ }, async () => {
      const names = Object.keys(await built("runtime/index.js"));
      const cases = names.map((name) => `case "${name}": return ${name};`).join("\n");
      return {
        contents: `import { ${names} } from "../index.js";
          export const runtimeHelper = (name) => { switch (name) { ${cases} } };`,
      };
    });
    bundler.onLoad({ filter: /vm[\\/]operands\.ts$/ }, async () => {
      const { formats } = await built("vm/operands.js");
      return { contents: `export const formats = ${JSON.stringify(formats)};` };
    });
  },
};

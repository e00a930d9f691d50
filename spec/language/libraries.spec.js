// Published JavaScript, unchanged, does real work under --compat-all.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { bundleOutputOf } from "../support/bundles.js";
import { itOnEachBackend, node, outputOf, root } from "../support/index.js";

const yaml = "node_modules/yaml/browser";
const libraries = {
  acorn: ["node_modules/acorn/dist/acorn.mjs"],
  regexpp: ["node_modules/@eslint-community/regexpp/index.mjs"],
  yaml: readdirSync(join(root, yaml), { recursive: true })
    .filter((path) => path.endsWith(".js"))
    .map((path) => `${yaml}/${path.replaceAll("\\", "/")}`),
};

for (const [name, paths] of Object.entries(libraries)) {
  describe(`the npm package ${name}`, () => {
    const entry = `spec/fixtures/libraries/${name}.js`;
    const files = Object.fromEntries(
      [entry, ...paths].map((path) => [path, readFileSync(join(root, path), "utf8")]),
    );
    const asText = (lines) => `${lines.join("\n")}\n`;

    let expected;
    before(async () => {
      const { stdout, stderr, status } = await node([entry]);
      expect(status, stderr).to.equal(0);
      expected = stdout;
    });

    itOnEachBackend("gives Node's results", async (mode) => {
      expect(asText(await outputOf(files, { mode, compat: "all" }))).to.equal(expected);
    });

    it("gives Node's results (bundle)", async () => {
      expect(asText(await bundleOutputOf(files, { compat: "all" }))).to.equal(expected);
    });
  });
}

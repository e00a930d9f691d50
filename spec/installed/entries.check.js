import { join } from "node:path";
import { expect } from "chai";
import typescript from "typescript";
import { node } from "../support/cli.js";
import { installed, installedWithPeers, manifest, optionalPeers } from "./installation.js";

const specifiersWhere = (isWanted) =>
  Object.entries(manifest.exports)
    .filter(([, target]) => isWanted(target))
    .map(([subpath]) => manifest.name + subpath.slice(1));

const code = specifiersWhere((target) => target.default !== undefined);
const data = specifiersWhere((target) => typeof target === "string");
const typed = specifiersWhere((target) => typeof target !== "string");

const listing = {
  import: (specifier) => [
    "--input-type=module",
    "-e",
    `console.log(Object.keys(await import("${specifier}")).join())`,
  ],
  require: (specifier) => [
    "-e",
    `console.log(Object.keys(require("${specifier}")).filter((name) => name !== "__esModule").join())`,
  ],
};

describe("each entry of exports", () => {
  for (const specifier of code) {
    for (const [way, wordsFor] of Object.entries(listing)) {
      it(`${specifier} loads by ${way}, and at most asks for an optional peer`, async () => {
        const expected = await node(listing.import(specifier));
        expect(await (await installedWithPeers()).node(wordsFor(specifier))).to.equal(
          expected.stdout,
        );

        const bare = await node(wordsFor(specifier), { cwd: (await installed()).folder });
        if (bare.status === 0) return;
        const [, asked = ""] = /npm install (.*)/.exec(bare.stderr) ?? [];
        expect(
          optionalPeers.some((name) => asked.includes(name)),
          bare.stderr,
        ).to.equal(true);
      });
    }
  }

  for (const specifier of data) {
    it(`${specifier} is JSON`, async () => {
      const words = ["-p", `typeof require("${specifier}")`];
      expect(await (await installed()).node(words)).to.equal("object\n");
    });
  }

  for (const [module, moduleResolution, extension] of [
    ["nodenext", "nodenext", "mts"],
    ["node16", "node16", "cts"],
    ["commonjs", "node10", "ts"],
    ["esnext", "bundler", "ts"],
  ]) {
    it(`has its types under moduleResolution ${moduleResolution}`, async () => {
      const { folder, packageFolder } = await installed();
      const { options } = typescript.convertCompilerOptionsFromJson(
        { module, moduleResolution },
        folder,
      );
      const importer = join(folder, `host.${extension}`);
      const mode = typescript.getImpliedNodeFormatForFile(
        importer,
        undefined,
        typescript.sys,
        options,
      );
      for (const specifier of typed) {
        const { resolvedModule } = typescript.resolveModuleName(
          specifier,
          importer,
          options,
          typescript.sys,
          undefined,
          undefined,
          mode,
        );
        expect(resolvedModule?.extension, specifier).to.equal(".d.ts");
        expect(join(resolvedModule.resolvedFileName), specifier).to.include(packageFolder);
      }
    });
  }
});

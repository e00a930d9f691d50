import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { build } from "esbuild";
import { blocksOf, pages } from "../docs/pages.js";
import { inTemporaryFolder, node, root } from "../support/cli.js";
import { Installation, installed, shell } from "./installation.js";

const readme = pages.find(({ name }) => name === "README.md");
const embedding = blocksOf(readme).find(
  ({ words, code }) => words.includes("node") && code.includes("new Sandbox"),
);

const toolchain = {
  code: `import { build, lint } from "goccia/toolchain";
    const { outputs } = await build({ entries: ["legacy/main.js"] });
    const { diagnostics } = await lint({ files: ["legacy"] });
    console.log(outputs[0].text.includes("var kept"), diagnostics.map(({ code }) => code).join());`,
  expected: "true no-loose-equality\n",
};

const sources = {
  "legacy/goccia.json": '{ "compat-var": true }',
  "legacy/main.js": "var kept = 1;\nconsole.log(kept);\n",
  "legacy/other.js": "console.log(1 == 1);\n",
};

const asCommonJs = (code) =>
  `(async () => {${code.replace(/^import (.*) from (".*");/gm, "const $1 = require($2);")}})();`;

/** Writes the host both ways, and gives the files' names. */
const writeHosts = (project, { code }) => {
  project.write({ ...sources, "host.mjs": code, "host.cjs": asCommonJs(code) });
  return ["host.mjs", "host.cjs"];
};

const bundle = async ({ folder }, entry, format, outputFolder = join(folder, "bundled")) => {
  const outfile = join(outputFolder, `${entry}.${format === "esm" ? "mjs" : "cjs"}`);
  const options = { bundle: true, platform: "node", logLevel: "silent" };
  const { warnings } = await build({
    ...options,
    entryPoints: [join(folder, entry)],
    format,
    outfile,
  });
  expect(warnings).to.deep.equal([]);
  return outfile;
};

const expectHostsToWork = async (project, example, nodeFlags = []) => {
  const [esm, commonJs] = writeHosts(project, example);
  const bundles = [
    bundle(project, esm, "esm"),
    bundle(project, commonJs, "cjs"),
    bundle(project, commonJs, "esm"),
  ];
  for (const host of [esm, commonJs, ...(await Promise.all(bundles))]) {
    expect(await project.node([...nodeFlags, host]), host).to.equal(example.expected);
  }
};

describe("a host, as an ES module, as CommonJS and bundled by esbuild", () => {
  it("runs the README's example", async () => {
    expect(embedding.expected).to.equal("42 null\n");
    await expectHostsToWork(await installed(), embedding);
  });

  it("builds and lints", async () => expectHostsToWork(await installed(), toolchain));

  it("runs with --preserve-symlinks, through a link to the package", async () => {
    const project = new Installation();
    const { folder } = await installed();
    symlinkSync(join(folder, "node_modules"), join(project.folder, "node_modules"), "junction");
    await expectHostsToWork(project, embedding, [
      "--preserve-symlinks",
      "--preserve-symlinks-main",
    ]);
    const words = ["run", "--print"];
    const env = { NODE_OPTIONS: "--preserve-symlinks --preserve-symlinks-main" };
    expect(await project.goccia(words, { input: "6 * 7;", env })).to.equal("42\n");
  });

  it("finds the package from the current folder, and else says that it is missing", async () => {
    const project = await installed();
    const [esm] = writeHosts(project, embedding);
    await inTemporaryFolder({}, async (elsewhere) => {
      const host = await bundle(project, esm, "esm", elsewhere);
      expect(await project.node([host])).to.equal(embedding.expected);
      const { stderr } = await node([host], { cwd: elsewhere });
      expect(stderr).to.include(`The package 'goccia' is not installed for '${elsewhere}'`);
    });
  });

  it("works when the package comes from its git URL", async function () {
    if (!existsSync(join(root, ".git"))) this.skip();
    const project = await Installation.of(`git+${pathToFileURL(root).href.replace(/\/$/, "")}`);
    await expectHostsToWork(project, embedding);
    project.write({ "main.ts": "console.log(6 * 7);\n" });
    expect(await shell("npx --no goccia run main.ts", project.folder)).to.equal("42\n");
    await shell("npx --no goccia lint main.ts", project.folder);
    await shell("npx --no goccia build main.ts -o main.mjs", project.folder);
    expect(await project.node(["main.mjs"])).to.equal("42\n");
  });
});

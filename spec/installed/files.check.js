import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { expect } from "chai";
import typescript from "typescript";
import { localLinksOf } from "../docs/pages.js";
import { installed, manifest, optionalPeers } from "./installation.js";

const filesBelow = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));

/** What Node itself loads. Of runtime/ and vm/, that is only what these import. */
const isRoot = (name) =>
  /^dist\/(?:cli|integrations|toolchain|sandbox|project)\/.*\.js$/.test(name);

const packageOf = (specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0];

/** By the tree, since generated code in a template looks like an import to a scanner. */
const specifiersIn = (path) => {
  const found = [];
  const visit = (node) => {
    const isLoad =
      typescript.isCallExpression(node) &&
      (node.expression.kind === typescript.SyntaxKind.ImportKeyword ||
        /^require\d*$/.test(node.expression.text));
    const specifier = isLoad ? node.arguments[0] : node.moduleSpecifier;
    if (specifier && typescript.isStringLiteral(specifier)) found.push(specifier.text);
    typescript.forEachChild(node, visit);
  };
  visit(
    typescript.createSourceFile(path, readFileSync(path, "utf8"), typescript.ScriptTarget.Latest),
  );
  return found;
};

/** Follows every import, also the lazy ones that no trial may reach. */
const followImports = (folder) => {
  const targets = Object.values(manifest.exports).flatMap((target) =>
    typeof target === "string" ? [] : Object.values(target),
  );
  const paths = new Set(
    [...filesBelow(folder).filter(isRoot), ...targets].map((name) => join(folder, name)),
  );
  const [missing, packages] = [[], new Set()];
  // The set grows while it is read.
  for (const path of paths) {
    if (!existsSync(path)) missing.push(relative(folder, path));
    else if (path.endsWith(".js")) {
      for (const fileName of specifiersIn(path)) {
        if (fileName.startsWith(".")) paths.add(join(dirname(path), fileName));
        else if (!isBuiltin(fileName)) packages.add(packageOf(fileName));
      }
    }
  }
  return { missing, packages: [...packages] };
};

describe("the package's files", () => {
  it("import only files that are in it, and packages that it declares", async () => {
    const { missing, packages } = followImports((await installed()).packageFolder);
    expect(missing).to.deep.equal([]);
    const declared = [
      manifest.name,
      ...optionalPeers,
      ...Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
    ];
    expect(packages.filter((name) => !declared.includes(name))).to.deep.equal([]);
  });

  it("use each dependency", async () => {
    const { packageFolder } = await installed();
    const texts = filesBelow(packageFolder)
      .filter((name) => /^dist\/.*\.js$/.test(name))
      .map((name) => readFileSync(join(packageFolder, name), "utf8"));
    const isNamed = (name) =>
      texts.some((text) => text.includes(`"${name}"`) || text.includes(`"${name}/`));
    expect(Object.keys(manifest.dependencies).filter((name) => !isNamed(name))).to.deep.equal([]);
  });

  it("link only to files that are in it", async () => {
    const { packageFolder } = await installed();
    const pages = filesBelow(packageFolder).filter((name) => /^(?!node_modules).*\.md$/.test(name));
    expect(pages).to.include("README.md");
    const broken = pages.flatMap((name) =>
      localLinksOf({ name, text: readFileSync(join(packageFolder, name), "utf8") })
        .filter(({ target }) => !existsSync(join(packageFolder, target)))
        .map(({ target }) => `${name} -> ${target}`),
    );
    expect(broken).to.deep.equal([]);
  });

  it("have the licences of the packages within them", async () => {
    const path = join((await installed()).packageFolder, "dist", "THIRD-PARTY-NOTICES.txt");
    for (const name of ["commander", "temporal-polyfill", "temporal-spec", "yaml"]) {
      expect(readFileSync(path, "utf8")).to.match(new RegExp(`^${name} \\d.*\\n\\n\\S`, "m"));
    }
  });

  it("take less than 60 MB with their dependencies", async () => {
    const folder = join((await installed()).folder, "node_modules");
    const bytes = filesBelow(folder).reduce(
      (sum, name) => sum + statSync(join(folder, name)).size,
      0,
    );
    expect(bytes).to.be.below(60e6);
  });
});

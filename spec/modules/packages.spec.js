import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { goccia, inTemporaryFolder, modes, node, root } from "../support/index.js";

const manifest = (fields) => JSON.stringify({ version: "1.0.0", ...fields });

/** The program prints `expected` on each backend, and lints clean. */
const expectToPrint = async (cwd, entry, expected, ...flags) => {
  for (const mode of modes) {
    const { stdout, stderr } = await goccia(["run", entry, `--mode=${mode}`, ...flags], { cwd });
    expect(stdout, `${mode}: ${stderr}`).to.equal(expected);
  }
  const { status, stdout } = await goccia(["lint", entry, ...flags], { cwd });
  expect(status, stdout).to.equal(0);
};

const expectAsNode = async (cwd, entry, ...flags) => {
  const { stdout, stderr, status } = await node([entry], { cwd });
  expect(status, stderr).to.equal(0);
  await expectToPrint(cwd, entry, stdout, ...flags);
};

describe("packages", () => {
  it("from npm print what they do in Node", () =>
    inTemporaryFolder(
      {
        "package.json": manifest({ type: "module", imports: { "#tax": "./tax.js" } }),
        "tax.js": "export const tax = 0.2;",
        "main.js": `import { z } from "zod";
          import { addDays } from "date-fns/addDays";
          import { default as _ } from "lodash";
          import { satisfies } from "semver";
          import { tax } from "#tax";
          console.log(z.number().max(0).safeParse(tax).error.issues[0].message);
          console.log(addDays(new Date(0), 3).getTime(), _.kebabCase("aB"), satisfies("1.2.3", "^1"));`,
      },
      (cwd) => {
        symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"), "junction");
        return expectAsNode(cwd, "main.js", `--allow-read=${join(root, "node_modules")}`);
      },
    ));

  it("follow Node's rules for exports, CommonJS, UMD and JSON", () =>
    inTemporaryFolder(
      {
        "node_modules/dual/package.json": manifest({
          exports: {
            ".": { require: "./old.cjs", import: "./new.mjs" },
            "./parts/*": "./in/*.cjs",
          },
        }),
        "node_modules/dual/new.mjs": "export var way = 'import'",
        "node_modules/dual/old.cjs": "exports.way = 'require'",
        "node_modules/dual/in/a.cjs": "exports.part = require('dual').way + require('./a.json').n",
        "node_modules/dual/in/a.json": '{ "n": 1 }',
        "node_modules/umd/package.json": manifest({ main: "lib" }),
        "node_modules/umd/lib/index.js": `(function (root, make) {
          typeof module == "object" ? (module.exports = make()) : (root.umd = make());
        })(this, function () { return function umd() { return arguments.length } })`,
        "main.mjs": `import { way } from "dual";
          import { part } from "dual/parts/a";
          import { default as umd } from "umd";
          console.log(way, part, umd(1, 2));`,
      },
      (cwd) => expectAsNode(cwd, "main.mjs"),
    ));

  it("are found in pnpm's layout and in a workspace", () =>
    inTemporaryFolder(
      {
        "node_modules/.pnpm/a@1/node_modules/a/index.js": "exports.a = require('b') + 1",
        "node_modules/.pnpm/b@1/node_modules/b/index.js": "module.exports = 1",
        "packages/own/package.json": manifest({ name: "own", type: "module", exports: "./own.js" }),
        "packages/own/own.js": "export const own = 3;",
        "main.mjs": 'import { a } from "a"; import { own } from "own"; console.log(a, own);',
      },
      (cwd) => {
        const link = (target, path) => symlinkSync(join(cwd, target), join(cwd, path), "junction");
        link("node_modules/.pnpm/a@1/node_modules/a", "node_modules/a");
        link("node_modules/.pnpm/b@1/node_modules/b", "node_modules/.pnpm/a@1/node_modules/b");
        link("packages/own", "node_modules/own");
        return expectAsNode(cwd, "main.mjs");
      },
    ));

  it("name what they lack, and the flag that would let them be read", () =>
    inTemporaryFolder(
      {
        "node_modules/sloppy/index.js": "with (Math) exports.pi = PI",
        "node_modules/wired/index.js": "require('net')",
        "sloppy.js": 'import "sloppy";',
        "wired.js": 'import "wired";',
        "inner/main.js": 'import "wired";',
      },
      async (cwd) => {
        const errorOf = async (words, folder = ".") =>
          (await goccia(["run", ...words], { cwd: join(cwd, folder) })).stderr;
        expect(await errorOf(["sloppy.js"])).to.match(/'sloppy'.*sloppy mode/);
        expect(await errorOf(["wired.js"]))
          .to.include("'wired'")
          .and.include("net");
        expect(await errorOf(["main.js"], "inner")).to.include("--allow-read");
        expect(await errorOf(["wired.js", "--package=sloppy"])).to.include("Cannot find");
      },
    ));
});

describe("tsconfig.json", () => {
  const files = {
    "base.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["src/*"] } } }',
    "src/rows.ts": 'console.log("rows"); export const rows = 2; export interface Row {}',
    "src/types.ts": 'console.log("types"); export interface Shape {}',
    "src/unused.ts": 'console.log("unused"); export const unused = 1;',
    "main.ts": `import { rows } from "@/rows";
      import { type Shape } from "src/types";
      import { unused } from "@/unused";
      console.log(rows);`,
  };
  const tsconfig = (compilerOptions) => JSON.stringify({ extends: "./base.json", compilerOptions });

  it("maps paths, and an import of types loads nothing", () =>
    inTemporaryFolder({ ...files, "tsconfig.json": tsconfig({}) }, (cwd) =>
      expectToPrint(cwd, "main.ts", "rows\nunused\n2\n"),
    ));

  it("keeps that import under verbatimModuleSyntax", () =>
    inTemporaryFolder(
      { ...files, "tsconfig.json": tsconfig({ verbatimModuleSyntax: true }) },
      (cwd) => expectToPrint(cwd, "main.ts", "rows\ntypes\nunused\n2\n"),
    ));
});

describe("a build with no platform", () => {
  it("leaves packages as imports, and warns of what nothing supplies", () =>
    inTemporaryFolder(
      { "main.js": 'import "there"; import "absent"; undeclared();' },
      async (cwd) => {
        mkdirSync(join(cwd, "node_modules/there"), { recursive: true });
        symlinkSync(join(cwd, "main.js"), join(cwd, "node_modules/there/index.js"));
        const { status, stderr } = await goccia(["build", "main.js", "-o", "out.mjs"], { cwd });
        expect(status).to.equal(0);
        expect(stderr)
          .to.include("'absent'")
          .and.include("'undeclared'")
          .and.not.include("'there'");
        expect(readFileSync(join(cwd, "out.mjs"), "utf8")).to.include('"there"');
      },
    ));
});

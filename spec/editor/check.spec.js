import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { goccia, inTemporaryFolder, root } from "../support/index.js";

const fixtures = join(root, "spec/fixtures/checking");

const link = (folder, name, target) => {
  mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
  symlinkSync(target, join(folder, "node_modules", name), "junction");
};

for (const installed of ["typescript", "typescript-7"]) {
  const inProject = (files, use) =>
    inTemporaryFolder(files, (cwd) => {
      link(cwd, "typescript", join(root, "node_modules", installed));
      link(cwd, "goccia", root);
      link(cwd, "@types/node", join(root, "node_modules/@types/node"));
      const check = async (...words) => {
        const { stdout, stderr } = await goccia(["check", ...words, "--format=json"], { cwd });
        expect(stderr).to.equal("");
        return JSON.parse(stdout);
      };
      return use(check, cwd);
    });

  describe(`goccia check, with ${installed}`, () => {
    it("passes what is right, and finds each error at its own place", () =>
      inProject({ "plain.ts": "\nexport const a: string = 1;\n" }, async (check, cwd) => {
        cpSync(fixtures, cwd, { recursive: true });
        const lines = readFileSync(join(fixtures, "wrong.ts"), "utf8").split("\n");
        const expected = lines.flatMap((line, index) => {
          const [, code, text] =
            /; ?\/\/! (\S+) (.*)|\{ \/\/! (\S+) (.*)/.exec(line)?.filter(Boolean) ?? [];
          return code ? [{ line: index + 1, code, text }] : [];
        });
        const [plain, ...found] = await check("right.tsx", "wrong.ts", "plain.ts");
        expect(plain).to.include({ fileName: "plain.ts", line: 2, column: 14, code: "TS2322" });
        expect(
          found.map(({ fileName, line, column, code }, index) => {
            expect(fileName).to.equal("wrong.ts");
            return {
              line,
              code,
              text: lines[line - 1].slice(column - 1).slice(0, expected[index]?.text.length),
            };
          }),
        ).to.deep.equal(expected);
      }));

    it("has globals that sit beside the DOM's and Node's", () =>
      inProject(
        {
          "a.ts": "const add = mock<(a: number) => number>();\nexport const b: number = add(1);\n",
        },
        async (check, cwd) => {
          for (const [lib, types] of [
            [[], ["goccia/globals"]],
            [["DOM"], ["goccia/globals/agent"]],
            [[], ["goccia/globals", "node"]],
            [["DOM"], ["node", "goccia/globals"]],
          ]) {
            const compilerOptions = {
              strict: true,
              module: "NodeNext",
              lib: ["ESNext", ...lib],
              types,
            };
            writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions }));
            const ours = (await check()).filter(
              ({ fileName }) => !fileName.includes("@types/node"),
            );
            expect(ours, `${lib} ${types}`).to.deep.equal([]);
          }
        },
      ));

    it("reports a property that the global object lacks", () =>
      inProject({ "a.ts": "globalThis.absent;" }, async (check) => {
        expect((await check())[0].message).to.include("'typeof globalThis'");
      }));

    it("passes a script for the agent preset, in a project that init has set up", () =>
      inProject({}, async (check, cwd) => {
        cpSync(join(fixtures, "agent.mts"), join(cwd, "agent.mts"));
        await goccia(["init", "--preset=agent"], { cwd });
        expect(await check()).to.deep.equal([]);
      }));
  });
}

describe("goccia check", () => {
  it("says how to get TypeScript", () =>
    inTemporaryFolder({ "a.ts": "" }, async (cwd) => {
      const { status, stderr } = await goccia(["check"], { cwd });
      expect(status).to.equal(2);
      expect(stderr).to.include("npm install --save-dev typescript");
    }));
});

describe("goccia init", () => {
  it("keeps the project's bundles out of goccia lint", () =>
    inTemporaryFolder({ "main.js": "1;", "dist/main.mjs": "var bundled;" }, async (cwd) => {
      expect(await goccia(["lint"], { cwd })).to.include({ status: 1 });
      await goccia(["init"], { cwd });
      expect(await goccia(["lint"], { cwd })).to.include({ status: 0 });
    }));

  it("overwrites nothing", () => {
    const files = {
      "package.json": '{\r\n\t"scripts": {\r\n\t\t"test": "mocha"\r\n\t}\r\n}\r\n',
      "tsconfig.json": "{ /* mine */ }",
      "goccia.toml": "asi = true",
      ".gitignore": "out",
    };
    return inTemporaryFolder(files, async (cwd) => {
      expect(await goccia(["init"], { cwd })).to.include({ status: 0 });
      const read = (name) => readFileSync(join(cwd, name), "utf8");
      expect(["tsconfig.json", "goccia.toml", ".gitignore"].map(read)).to.deep.equal(
        Object.values(files).slice(1),
      );
      expect(read("package.json")).to.include(
        '\t\t"test": "mocha",\r\n\t\t"check": "goccia check"',
      );
    });
  });
});

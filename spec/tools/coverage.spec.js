import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { goccia, inTemporaryFolder, itOnEachBackend, root, runProgram } from "../support/index.js";

const shapes = `interface Shape { kind: string; size?: number }
const createElement = (tag: string, _props: unknown, ...children: unknown[]) => [tag, ...children];

export const area = (shape: Shape, scale: number = 1): number =>
  match (shape) {
    { kind: "square", size: const size }: size * size * scale;
    { kind: "dot" }: 0;
    default: -1;
  };

export const badge = (shape: Shape) => {
  if (shape is { size: const size } && size > 5) {
    return <b>{size}</b>;
  }
  return shape.size ? <i>small</i> : <i>none</i>;
};

export class Unused {
  method(): void {
    console.log("never");
  }
}
`;

const project = {
  "src/shapes.tsx": shapes,
  "tests/area.ts": `import { area } from "../src/shapes.tsx";
    test("area", () => {
      expect([area({ kind: "square", size: 2 }), area({ kind: "square", size: 1 }, 3)]).toEqual([4, 3]);
      expect(area({ kind: "line" })).toBe(-1);
    });`,
  "tests/badge.ts": `import { badge } from "../src/shapes.tsx";
    test("badge", () => expect([badge({ size: 9 }), badge({})]).toEqual([["b", 9], ["i", "none"]]));`,
};

const recordsIn = (lcov, kind) =>
  lcov
    .split("\n")
    .filter((line) => line.startsWith(`${kind}:`))
    .map((line) => line.slice(kind.length + 1))
    .join(" ");

const covered = { coverage: true, extensions: { coverage: null } };

describe("coverage", () => {
  itOnEachBackend("counts a file with types, JSX and match, over two test files", (mode) =>
    inTemporaryFolder(project, async (cwd) => {
      const words = [
        "test",
        "tests",
        `--mode=${mode}`,
        "--coverage",
        "--coverage-format=lcov",
        "-j1",
      ];
      const { status, stdout } = await goccia(words, { cwd });
      const lcov = readFileSync(join(cwd, "coverage/lcov.info"), "utf8");
      expect(status).to.equal(0);
      expect(stdout).to.match(/shapes\.tsx \| +84\.61 \| +80 \| +75 \| +83\.33 \| 7,20/);
      expect(recordsIn(lcov, "SF")).to.equal(join("src", "shapes.tsx"));
      expect(recordsIn(lcov, "FNDA")).to.equal("2,createElement 3,area 2,badge 0,method");
      expect(recordsIn(lcov, "DA")).to.equal(
        "2,2 4,2 5,3 6,2 7,0 8,1 11,2 12,2 13,1 15,1 18,2 20,0",
      );
      expect(recordsIn(lcov, "BRDA")).to.equal(
        "4,0,0,2 5,1,0,2 5,1,1,0 5,1,2,1 12,2,0,1 12,2,1,1 12,3,0,2 12,3,1,1 15,4,0,0 15,4,1,1",
      );
    }),
  );

  it("reports on a program that fails, as Istanbul's JSON", () =>
    inTemporaryFolder({ "main.js": "const a = 1;\n  null.a;\na;" }, async (cwd) => {
      const { status } = await goccia(["run", "main.js", "--coverage-output=out.json"], { cwd });
      const report = JSON.parse(readFileSync(join(cwd, "out.json"), "utf8"));
      const { s: counts, statementMap } = report[join(cwd, "main.js")];
      expect(status).to.equal(1);
      expect(counts).to.eql({ 0: 1, 1: 1, 2: 0 });
      expect(statementMap[1]).to.eql({
        start: { line: 2, column: 2 },
        end: { line: 2, column: 9 },
      });
    }));

  it("keeps names and source as text in HTML", () =>
    inTemporaryFolder({ "a&b'.js": 'const tag = "<script>";' }, async (cwd) => {
      await goccia(["run", "a&b'.js", "--coverage-format=html"], { cwd });
      const page = readFileSync(join(cwd, "coverage", "a＆b＇.js.html"), "utf8");
      expect(page).to.include('"&lt;script&gt;"').and.not.include("a&b'");
      expect(readdirSync(join(cwd, "coverage"))).to.include.members(["index.html", "base.css"]);
    }));

  it("links to the page of a file whose name looks like a URL", async function () {
    if (process.platform === "win32") this.skip();
    const names = ["a:b.js", "javascript:c.js", "d\\e.js", " f.js"];
    await inTemporaryFolder(Object.fromEntries(names.map((name) => [name, "1;"])), async (cwd) => {
      await goccia(["run", ".", "--coverage-format=html"], { cwd });
      const index = pathToFileURL(join(cwd, "coverage", "index.html"));
      const links = [...readFileSync(index, "utf8").matchAll(/href="([^"]*\.js\.html)"/g)];
      expect(links.map(([, link]) => existsSync(new URL(link, index)))).to.deep.equal(
        names.map(() => true),
      );
    });
  });

  itOnEachBackend("changes no name, label, binding or completion value", async (mode) => {
    const source = `
      const { first = () => {}, second = class {} } = {};
      const seen = [];
      outer: for (const row of [1, 2]) for (const cell of [1, 2]) if (cell > row) continue outer; else seen.push(cell);
      switch (seen.length) { case 3: seen.push("fell"); default: seen.push("through"); }
      const size = (value) => value is [const only] && only > 0 ? only : 0;
      console.log(first.name, second.name, seen.join(), size([4]), size([]));
      "last"; const after = 1;`;
    const options = { ...covered, mode, compat: ["label"], completion: ["json"] };
    const { error, output, completion } = await runProgram(source, options);
    expect(error).to.equal(null);
    expect(output).to.eql(["first second 1,1,2,fell,through 4 0"]);
    expect(completion.json).to.equal('"last"');
  });

  it("counts the language cases alike on all backends, and leaves their output alone", async () => {
    const cases = join(root, "spec", "cases");
    for (const name of [
      "decorator-init-order",
      "using-top-level-exports",
      "finally-keeps-return",
    ]) {
      const read = (file) => readFileSync(join(cases, name, file), "utf8");
      const names = new Set(["main.js", ...readdirSync(join(cases, name))]);
      const files = Object.fromEntries([...names].map((file) => [file, read(file)]));
      const reference = await runProgram(files, { ...covered, mode: "interpreted" });
      expect(reference.reports.coverage).to.have.property("main.js");
      for (const mode of ["bytecode", "js"]) {
        const { stdout, reports } = await runProgram(files, { ...covered, mode });
        expect(stdout, name).to.equal(files["expected.txt"]);
        expect(reports.coverage, name).to.eql(reference.reports.coverage);
      }
    }
  });
});

describe("a coverage report", () => {
  it("has no script that a later run would take for the project's", () =>
    inTemporaryFolder({ "a.js": 'test("a", () => {});' }, async (cwd) => {
      const words = ["test", ".", "--coverage-format=html"];
      await goccia(words, { cwd });
      expect((await goccia(words, { cwd })).stdout).to.include("Files  1\n");
      const page = readFileSync(join(cwd, "coverage/a.js.html"), "utf8");
      expect(page).to.include("addSorting").and.not.include("<script src");
    }));

  it("counts lines as its readers do, past a line separator", () =>
    inTemporaryFolder({ "a.js": '"\u2028";\r\n1;\r2;' }, async (cwd) => {
      await goccia(["run", "a.js", "--coverage-output=a.info"], { cwd });
      expect(readFileSync(join(cwd, "a.info"), "utf8")).to.match(/^DA:2,1\nDA:3,1\nLF/m);
    }));
});

import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { findFilesToLint } from "../../dist/toolchain/lint/files.js";
import { fixFiles } from "../../dist/toolchain/lint/fix-files.js";
import { quickFix } from "../../dist/toolchain/lint/fix-text.js";
import { format as github } from "../../dist/cli/lint/formats/github.js";
import { format as sarif } from "../../dist/cli/lint/formats/sarif.js";
import { Linter } from "../../dist/toolchain/lint/linter.js";
import { entryOf, readEntry } from "../../dist/project/entry.js";
import { withForwardSlashes } from "../../dist/project/files/paths.js";
import { among, projectOf, savedForms } from "../cli/support.js";
import { command, goccia, startNode } from "../support/cli.js";

const faults = fileURLToPath(new URL("../fixtures/lint", import.meta.url));

const faultsOf = async (path, ...flags) => {
  const project = projectOf("lint", path, ...flags);
  const { violations } = new Linter(project).lint(await readEntry(project, path));
  return violations.map(({ line, code }) => `${line} ${code}`);
};

describe("goccia lint", () => {
  it("shows code frames and a summary, and exits 1 only for violations", () =>
    among({ "src/bad.js": "const a = 1;\nvar b = a;\n", "src/good.ts": "1;" }, async (cwd) => {
      const { status, stdout } = await goccia(["lint"], { cwd });
      expect(status).to.equal(1);
      expect(stdout.split("\n")).to.eql([
        "error[no-var]: 'var' declarations are not supported in GocciaScript",
        "  Suggestion: Use 'let' or 'const' instead",
        "  --> src/bad.js:2:1",
        "   1 | const a = 1;",
        "   2 | var b = a;",
        "       ^",
        "",
        "1 violation in 1 of 2 files",
        "",
      ]);
      expect(await goccia(["lint", "src", "--compat-var", "--format=json"], { cwd })).to.include({
        status: 0,
        stdout: "[]\n",
      });
    }));

  it("keeps its status, and says nothing, when its reader has seen enough", () =>
    among({ "a.js": "var a;\n".repeat(3000) }, async (cwd) => {
      const { child, finished } = startNode([command, "lint"], { cwd });
      child.stdout.once("data", () => child.stdout.destroy());
      expect(await finished).to.include({ status: 1, stderr: "" });
    }));

  it("follows each fixed path of an import(), as a build does", () =>
    among(
      { "a.js": 'import(`./no.js`);\nimport(1 ? "./a.js" : "./none.js");\nimport(`./${1}.js`);' },
      async () =>
        expect(await faultsOf("a.js")).to.eql(["1 unresolved-import", "2 unresolved-import"]),
    ));

  it("goes on past a file that is binary or does not parse", () =>
    among(
      { "a.js": Buffer.alloc(9), "b.js": "(", "c.js": 'import { x } from "./b.js"; var y;' },
      async (cwd) => {
        const found = JSON.parse((await goccia(["lint", "--format=json"], { cwd })).stdout);
        expect(found.map(({ fileName, code }) => `${fileName} ${code}`)).to.eql([
          "a.js unreadable-file",
          "b.js unexpected-token",
          "c.js no-var",
        ]);
        for (const violation of found) {
          expect(violation).to.have.keys(
            "fileName",
            "line",
            "column",
            "endLine",
            "endColumn",
            "code",
            "message",
            "suggestion",
          );
        }
      },
    ));

  it("follows imports through re-exports, data files, import maps and installed packages", () =>
    among(
      {
        "goccia.json": { imports: { "@/": "./lib/" }, global: ["stage=1"] },
        "lib/index.js": 'export * from "./a.js"; export * from "./index.js";',
        "lib/a.ts": "export const a = 1; export type T = 1;",
        "data.json": { name: 1 },
        "node_modules/@scope/tool/deep.js": "",
        "main.ts": [
          'import { a, type T } from "@/index";',
          'import { b } from "./lib";',
          'import { name, nome } from "./data.json";',
          'import { any } from "@scope/tool/deep";',
          'import { x } from "not-installed";',
          'import { readFile } from "node:fs";',
          'export { y } from "./absent.js";',
          'await import("./absent.js"), await import(`./${stage}.js`), await import("./lib");',
        ].join("\n"),
      },
      async () => {
        const others = [
          "2 missing-export",
          "3 missing-export",
          "7 unresolved-import",
          "8 unresolved-import",
        ];
        expect(await faultsOf("main.ts")).to.have.members([
          ...others,
          "5 unresolved-import",
          "6 unresolved-import",
        ]);
        expect(await faultsOf("main.ts", "--external=node:*", "--external=not-installed")).to.eql(
          others,
        );
      },
    ));

  it("takes tests/ from the top of the project, not from above it", () =>
    among(
      {
        "tests/app/package.json": {},
        "tests/app/tests/a.js": "expect;",
        "tests/app/src/a.js": "expect;",
      },
      async () => {
        expect(await faultsOf("tests/app/tests/a.js")).to.eql([]);
        expect(await faultsOf("tests/app/src/a.js")).to.eql(["1 undeclared-global"]);
      },
    ));

  it("skips node_modules and what each .gitignore lists, unless it is named", () => {
    const names = [
      "a.js",
      "b.cjs",
      "c.d.ts",
      "d.md",
      "e.min.js",
      "dist/f.js",
      "node_modules/g.js",
      "src/dist/h.js",
      "src/i.min.js",
      "src/j.js",
      "src/k.min.js",
    ];
    const files = {
      ...Object.fromEntries(names.map((name) => [name, ""])),
      ".gitignore": "\uFEFF/dist/\r\n*.min.js\r\n",
      "src/.gitignore": "!i.min.js\nj.js",
    };
    return among(files, () => {
      const found = (...operands) =>
        findFilesToLint(operands).map((path) => withForwardSlashes(path));
      expect(found(".")).to.eql(["a.js", "b.cjs", "src/dist/h.js", "src/i.min.js"]);
      expect(found("src", "src/i.min.js")).to.eql(["src/dist/h.js", "src/i.min.js"]);
      expect(found("dist", "e.min.js")).to.eql(["dist/f.js", "e.min.js"]);
    });
  });
});

describe("a nested .gitignore", () => {
  it("can include a folder again, where other rules still hold", () =>
    among(
      {
        ".gitignore": "build/\n*.min.js\n",
        "app/.gitignore": "!build/\n",
        "build/a.js": "",
        "app/build/b.js": "",
        "app/build/c.min.js": "",
        "app/build/deep/d.js": "",
      },
      () =>
        expect(findFilesToLint(["."]).map((path) => withForwardSlashes(path))).to.eql([
          "app/build/b.js",
          "app/build/deep/d.js",
        ]),
    ));
});

describe("lint's reports for CI", () => {
  it("name files from the repository's root, describe each rule, and list every violation", () =>
    among(
      { ".git/HEAD": "", "app/##[a].js": "var a;\n".repeat(12), "app/b.js": "(" },
      async (top) => {
        const run = async (format) =>
          (await goccia(["lint", `--format=${format}`], { cwd: `${top}/app` })).stdout;
        const [{ results, tool }] = JSON.parse(await run("sarif")).runs;
        expect(results.at(-1).locations[0].physicalLocation.artifactLocation.uri).to.equal(
          "app/b.js",
        );
        const [syntax, variable] = tool.driver.rules
          .map((rule) => rule.fullDescription.text)
          .reverse();
        expect(variable).to.include("'let' or 'const'");
        expect(syntax).to.include("not a valid program");
        const lines = (await run("github")).trimEnd().split("\n");
        expect(lines[12]).to.match(/^::error file=app\/b.js,/);
        expect(lines.slice(13)).to.have.length(13);
        expect(lines[24]).to.match(/^error\[no-var\] app\/#%23\[a\].js:12:1 'var'/);
      },
    ));

  const reportOf = (format, fileName, text) =>
    among({}, () => {
      const project = projectOf("lint");
      return [...format([new Linter(project).lint(entryOf(project, text, fileName))])].join("");
    });

  it("give SARIF that its schema accepts", async () => {
    // The schema comes with this package, and is of a draft that only its own Ajv reads.
    const require = createRequire(createRequire(import.meta.url).resolve("@microsoft/jest-sarif"));
    const Ajv = require("ajv");
    const validate = new Ajv({ schemaId: "auto", format: "full" })
      .addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"))
      .compile(require("./schemas/sarif-2.1.0-rtm.5.json"));

    const log = JSON.parse(
      await reportOf(sarif, "my src/é #1.js", 'var a = 1 == 2;\nimport "./{0}[a](b){ c }";'),
    );
    for (const document of [log, JSON.parse(await reportOf(sarif, "a.js", ""))]) {
      expect(validate(document), JSON.stringify(validate.errors)).to.equal(true);
    }
    expect(validate({ ...log, runs: [{}] })).to.equal(false);

    const [{ results, tool }] = log.runs;
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).to.eql([
      "no-var",
      "no-loose-equality",
      "unresolved-import",
    ]);
    expect(results[1].locations[0].physicalLocation).to.eql({
      artifactLocation: { uri: "my%20src/%C3%A9%20%231.js", uriBaseId: "%SRCROOT%" },
      region: { startLine: 1, startColumn: 11, endLine: 1, endColumn: 13 },
    });
    expect(results[2].message.text).to.include("./{{0}}\\[a\\](b){{ c }}");
  });

  it("give one GitHub annotation a line, whatever a name or a message holds", async () => {
    const report = await reportOf(github, "a,b::c\n%.js", 'import "./x\\n::error::%";');
    expect(report).to.match(
      /^::error file=\S*a%2Cb%3A%3Ac%0A%25.js,line=1,col=8,endLine=1,endColumn=25,title=unresolved-import::[^\n]*\nerror\[unresolved-import\] [^\n]*\n$/,
    );
    expect(report).to.include("'./x%0A::error::%25'");
  });
});

describe("goccia lint --fix", () => {
  const fixedIn = (files, ...flags) =>
    among(files, async () => {
      await fixFiles(Object.keys(files), projectOf("lint", ...flags));
      return Object.fromEntries(Object.keys(files).map((name) => [name, readFileSync(name)]));
    });

  it("rewrites files, reports the rest, and touches nothing the second time", () =>
    among({ "a.js": "var a = 1\nwhile (a) a--\n" }, async (cwd) => {
      const { status, stdout, stderr } = await goccia(["lint", "--fix", "--format=json"], { cwd });
      expect([status, stderr, JSON.parse(stdout).map(({ code }) => code)]).to.eql([
        1,
        "Fixed 3 violations in 1 file\n",
        ["no-while-loop"],
      ]);
      expect(readFileSync("a.js", "utf8")).to.equal("let a = 1;\nwhile (a) a--;\n");
      const { ino } = statSync("a.js");
      await fixFiles(["a.js"], projectOf("lint"));
      expect(statSync("a.js").ino).to.equal(ino);
    }));

  it("saves each file in the form that it had", async () => {
    const [before, after] = [
      "// é\nif (1) {\n  var a = 1\n}\na;\n",
      "// é\nlet a;\nif (1) {\n  a = 1;\n}\na;\n",
    ];
    const saved = (text) =>
      Object.fromEntries(
        Object.values(savedForms).map((save, index) => [`${index}.js`, Buffer.from(save(text))]),
      );
    expect(await fixedIn(saved(before))).to.eql(saved(after));
  });

  it("minds what a file does with a module that it imports lazily", async () => {
    const files = {
      "lib.js": "export function made() {}\n",
      "main.js": 'const { made } = await import("./lib.js"); new made();',
    };
    expect(`${(await fixedIn(files, "--fix-unsafe"))["lib.js"]}`).to.equal(files["lib.js"]);
  });

  for (const flag of ["--fix", "--fix-unsafe"]) {
    for (const name of readdirSync(faults)) {
      it(`keeps the output of ${name} under ${flag}`, () => {
        const read = (file) => readFileSync(join(faults, name, file), "utf8");
        const main = readdirSync(join(faults, name)).find((file) => file.startsWith("main."));
        return among({ [main]: read(main) }, async (cwd) => {
          await fixFiles([main], projectOf("lint", flag));
          const { stdout } = await goccia(["run", main, "--compat-all"], { cwd });
          expect(stdout).to.equal(read("expected.txt"));
        });
      });
    }
  }

  it("leaves what is silenced or off, and repairs what is a warning", async () => {
    const text = "// goccia-disable-next-line no-var\nvar a = 1;\nvar b = 1 == 2\n";
    const config = { rules: { "no-loose-equality": "off", "missing-semicolon": "warn" } };
    await among({ "a.js": text, "goccia.json": config }, async (cwd) => {
      expect(await goccia(["lint", "--fix-unsafe"], { cwd })).to.include({ status: 0 });
      expect(readFileSync("a.js", "utf8")).to.equal(
        text.replace("var b = 1 == 2", "const b = 1 == 2;"),
      );
    });
  });

  it("gives one violation's edit for a text that is in no file", () =>
    among({}, () => {
      const text = "var a = '😀';\r\nvar b = parseInt(a) == 1;\r\nwhile (a) break;\r\n";
      const project = projectOf("lint");
      const [entry, linter] = [entryOf(project, text, "a.js"), new Linter(project)];
      const resultsOf = (options) =>
        linter.lint(entry).violations.map((violation) => {
          const edit = quickFix(entry, linter, violation, options);
          return edit && text.slice(0, edit.start) + edit.text + text.slice(edit.end);
        });
      expect(resultsOf()).to.eql([
        text.replace("var a", "const a"),
        text.replace("var b", "const b"),
        text.replace("parseInt", "Number.parseInt"),
        text.replace("==", "==="),
        null,
      ]);
      expect(resultsOf({ unsafe: true })[4])
        .to.include("var b")
        .and.include("of forever");
    }));

  it("tells one module's default export from another's", async () => {
    const files = {
      "made.js": "export default function made() {}\n",
      "called.js": "export default function called() {}\n",
      "between.js": 'export { default } from "./made.js";',
      "main.js": 'import a from "./between.js"; import b from "./called.js"; new a(); b();',
    };
    const result = await fixedIn(files, "--fix-unsafe");
    expect(`${result["made.js"]}`).to.include("function made()");
    expect(`${result["called.js"]}`).to.include("const called = () => {};");
  });

  describe("with an import that it cannot follow", () => {
    const exports = "export var early = 1;\nexport async function hoisted() {}\n";
    const cycle = (specifier) => ({
      "a.js": `import "./b.js";\n${exports}`,
      "b.js": `import { early, hoisted } from "${specifier}";\nhoisted(early);\n`,
    });
    const cases = {
      "an unknown alias": [cycle("@/a")],
      "a missing file": [cycle("./generated.js")],
      "an external": [cycle("@/a"), "--external=@/*"],
      "a file that does not parse": [{ ...cycle("./c.js"), "c.js": 'export * from "./a.js"; )' }],
    };
    for (const [title, [files, ...flags]] of Object.entries(cases)) {
      it(`takes it that ${title} may close a cycle`, async () => {
        for (const flag of ["--fix", "--fix-unsafe"])
          expect(`${(await fixedIn(files, flag, ...flags))["a.js"]}`).to.equal(files["a.js"]);
      });
    }

    it("knows that Node's modules and installed packages close none", () => {
      const text = `import "node:fs";\nimport "tool";\n${exports}`;
      return among({ "a.js": text, "node_modules/tool/index.js": 'import "absent";' }, async () => {
        await fixFiles(["a.js"], projectOf("lint"));
        expect(readFileSync("a.js", "utf8")).to.include("const early").and.include("const hoisted");
      });
    });

    it("takes it that it may name any file", async () => {
      const files = {
        "named.js": "export function made() {}\n",
        "default.js": "export default function other() {}\n",
        "main.js":
          'import { made } from "@/named"; import a from "@/default"; new made(); new a();',
      };
      const result = await fixedIn(files, "--fix-unsafe");
      expect(`${result["named.js"]}${result["default.js"]}`).not.to.include("=>");
    });
  });

  it("minds what the other files do with an export", async () => {
    const { "lib.js": library, "cycle.js": cycle } = await fixedIn(
      {
        "lib.js":
          "export function plain() {}\nexport function made() {}\nexport function passed() {}\n",
        "between.js": 'import { passed } from "./lib.js"; export const box = { inner: passed };',
        "main.js":
          'import { made as Made } from "./lib.js"; import { box } from "./between.js"; new Made(); new box.inner();',
        "cycle.js": 'import "./early.js"; export function hoisted() {}',
        "early.js": 'import { hoisted } from "./cycle.js"; hoisted();',
      },
      "--fix-unsafe",
    );
    expect(`${library}`).to.equal(
      "export const plain = () => {};\nexport function made() {}\nexport function passed() {}\n",
    );
    expect(`${cycle}`).to.include("export function hoisted");
  });
});

import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { commands } from "../../dist/project/options/commands.js";
import { sourceCommands } from "../../dist/project/options/commands.js";
import { allFlags, namesOf } from "../../dist/project/options/flags.js";
import { entryOf, splitEntry } from "../../dist/project/entry.js";
import { injectedGlobals } from "../../dist/project/injected-globals.js";
import { Watcher } from "../../dist/project/files/watcher.js";
import { writeFileAtomically, writeFilesAtomically } from "../../dist/project/files/write.js";
import { command, goccia, root, startNode, inTemporaryFolder } from "../support/cli.js";
import { among, projectOf, savedForms, thrownBy } from "./support.js";

describe("the command line", () => {
  it("has help with examples that it accepts", async () => {
    const { status, stdout } = await goccia(["lint", "--help"]);
    expect(status).to.equal(0);
    expect(stdout)
      .to.include("--fix")
      .and.include("Examples:\n  goccia lint src")
      .and.not.include("--timeout");
    for (const [name, { examples }] of Object.entries(commands)) {
      for (const example of examples) {
        const words = /goccia ([^<]*)/.exec(example)[1].match(/"[^"]*"|\S+/g);
        expect(words[0]).to.equal(name);
        expect(
          projectOf(...words, ...(sourceCommands.includes(name) ? ["--no-config"] : [])).settings,
        ).to.be.an("object");
      }
    }
  });

  const mistakes = [
    [["biuld"], "Did you mean build?"],
    [["run", "--timout=5"], "Did you mean --timeout?"],
    [["run", "--mode=bytcode"], "Did you mean 'bytecode'?"],
    [["run", "absent.js"], "Cannot read 'absent.js': no such file or folder"],
  ];
  for (const [words, expected] of mistakes) {
    it(`answers '${words.join(" ")}' with status 2`, async () => {
      const { status, stdout, stderr } = await goccia(words);
      expect([status, stdout]).to.eql([2, ""]);
      expect(stderr)
        .to.include(expected)
        .and.not.match(/^\s+at /m);
    });
  }

  it("reads numbers and sizes, and refuses others", () => {
    expect(
      projectOf("run", "--max-memory=1.5kb", "--max-instructions", "1e6", "-j2").settings,
    ).to.include({ maxMemory: 1536, maxInstructions: 1e6, jobs: 2 });
    for (const flag of [
      "--timeout=-1",
      "--timeout=5s",
      "--timeout=",
      "--timeout=3e9",
      "--jobs=0",
      "--max-memory=lots",
      "--alias=a",
    ]) {
      expect(thrownBy(() => projectOf("run", flag)).message).to.include(
        `${flag.split("=")[0]} must be`,
      );
    }
  });

  it("injects globals in the order given, but no built-in", () =>
    among({ "g.json": { a: 2, b: 2 }, "list.json": [1] }, () => {
      const globalsOf = (...flags) => injectedGlobals(projectOf("run", ...flags).settings);
      expect(globalsOf("--global=a=1", "--globals=g.json", "--global", 'b="x=y"')).to.eql({
        a: 2,
        b: "x=y",
      });
      expect(() => globalsOf("--global=console=1")).to.throw("it is a built-in");
      expect(() => globalsOf("--global=name=Ada")).to.throw("is not JSON");
      expect(() => globalsOf("--globals=list.json")).to.throw("must hold an object");
    }));

  it("splits a text at lines of --- under --multifile", () => {
    const entry = entryOf(
      projectOf("run", "--multifile", "--no-config"),
      "---\n1;\r\n --- \r\n---\n2;\n----\n---",
      "a.ts",
    );
    expect(splitEntry(entry).map(({ source }) => [source.fileName, source.text])).to.eql([
      ["a[part1].ts", "1;\r\n"],
      ["a[part2].ts", "2;\n----\n"],
    ]);
  });

  it("runs a file named without a command, also in UTF-16, and refuses a binary one", () =>
    among(
      { "a.ts": savedForms["as UTF-16"]('console.log("é");'), "b.js": Buffer.from([0, 1, 2, 255]) },
      async (cwd) => {
        expect(await goccia(["a.ts"], { cwd })).to.include({ status: 0, stdout: "é\n" });
        const { status, stderr } = await goccia(["b.js"], { cwd });
        expect(status).to.equal(1);
        expect(stderr).to.match(/^error: Cannot read 'b.js': it is a binary file, not text\n$/i);
      },
    ));

  it("colours only for a terminal or FORCE_COLOR, and never under NO_COLOR", async () => {
    const isColoured = async (env) =>
      (
        await goccia(["lint", "-"], { input: "var a;", env: { NO_COLOR: "", ...env } })
      ).stdout.includes("\x1b[");
    expect(
      await Promise.all(
        [{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured),
      ),
    ).to.eql([false, true, false]);
  });

  it("keeps its exit status, and is silent, when the reader closes the pipe", async () => {
    const { child, finished } = startNode([command, "lint", "-"], {
      input: "var a;\n".repeat(5000),
    });
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await finished).to.include({ status: 1, stderr: "" });
  });

  it("has every command and flag in docs/commands.md", () => {
    const page = readFileSync(join(root, "docs/commands.md"), "utf8");
    const names = [
      ...Object.keys(commands).map((name) => `goccia ${name}`),
      ...allFlags.flatMap(namesOf).map((name) => `--${name}`),
    ];
    expect(names.filter((name) => !new RegExp(`\`${name}[\`= ]`).test(page))).to.eql([]);
  });
});

describe("writing files", () => {
  it("leaves every old file whole if one cannot be written", () =>
    among({ "a.txt": "old", file: "" }, () => {
      const files = [
        { path: "a.txt", content: "new" },
        { path: "file/b.txt", content: "new" },
      ];
      expect(() => writeFilesAtomically(files)).to.throw(
        "Cannot write 'file/b.txt': a part of its path is a file",
      );
      expect(() => writeFileAtomically(".", "")).to.throw("it is a folder");
      expect([readFileSync("a.txt", "utf8"), readdirSync(".")]).to.eql(["old", ["a.txt", "file"]]);
    }));

  it("makes folders, and keeps a file's mode and the links to it", () =>
    among({ "tool.js": "old" }, () => {
      chmodSync("tool.js", 0o750);
      const { mode } = statSync("tool.js");
      symlinkSync("tool.js", "link.js");
      writeFilesAtomically([
        { path: "link.js", content: "new" },
        { path: "x/y/z.txt", content: "deep" },
      ]);
      expect(["tool.js", "x/y/z.txt"].map((name) => readFileSync(name, "utf8"))).to.eql([
        "new",
        "deep",
      ]);
      expect([statSync("tool.js").mode, lstatSync("link.js").isSymbolicLink()]).to.eql([
        mode,
        true,
      ]);
    }));
});

describe("the watcher", () => {
  it("sees a file replaced, and one made in a folder that did not exist", () =>
    among({ "a.js": "", "other.js": "" }, async (folder) => {
      const watcher = new Watcher();
      const changedBy = (change) => {
        const next = watcher.next(["a.js", "new/b.js"]);
        change();
        return next;
      };
      try {
        writeFileSync("other.js", "1;");
        expect(await changedBy(() => writeFileAtomically("a.js", "1;"))).to.eql([
          join(folder, "a.js"),
        ]);
        expect(await changedBy(() => writeFileAtomically("new/b.js", "1;"))).to.include(
          join(folder, "new/b.js"),
        );
      } finally {
        watcher.close();
      }
    }));
});

describe("a source over the limit", () => {
  it("is refused by each command that reads it", () =>
    inTemporaryFolder({ "long.js": " ".repeat(32 * 2 ** 20 + 1) }, async (cwd) => {
      for (const name of ["run", "lint", "build", "disassemble"]) {
        const { status, stdout, stderr } = await goccia([name, "long.js"], { cwd });
        expect([status, stdout + stderr], name).to.satisfy(
          ([code, text]) =>
            code === 1 && text.includes("longer than the limit") && text.length < 2000,
        );
      }
    }));
});

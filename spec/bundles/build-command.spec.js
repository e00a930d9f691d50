import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { command, goccia, inTemporaryFolder, node, startNode } from "../support/index.js";

const read = (...path) => readFileSync(join(...path), "utf8");

describe("goccia build", () => {
  it("writes a program and its map, the same from any folder", () => {
    const files = {
      "one/src/main.ts": `#!/usr/bin/env node\nimport { word } from "./lib";\nconsole.log(word);`,
      "one/src/lib/index.ts": `export const word: string = "hi";`,
    };
    return inTemporaryFolder(files, async (cwd) => {
      cpSync(join(cwd, "one"), join(cwd, "two"), { recursive: true });
      const built = await goccia(["build", "one/src/main.ts", "-o", "one/out/a b.mjs"], { cwd });
      await goccia(["build", "main.ts", "-o", "../out/a b.mjs"], { cwd: join(cwd, "two/src") });
      expect(built.stdout).to.match(/^Wrote one\/out\/a b\.mjs \(\d+ B\)\nWrote .*\.map \(/);
      for (const name of ["out/a b.mjs", "out/a b.mjs.map"]) {
        expect(read(cwd, "one", name)).to.equal(read(cwd, "two", name));
      }
      const code = read(cwd, "one/out/a b.mjs");
      expect(code).to.match(/^#!\/usr\/bin\/env node\n[^]*sourceMappingURL=a%20b\.mjs\.map\n$/);
      expect(JSON.parse(read(cwd, "one/out/a b.mjs.map")).sources).to.deep.equal([
        "../src/lib/index.ts",
        "../src/main.ts",
      ]);
      if (process.platform === "win32") return;
      expect(statSync(join(cwd, "one/out/a b.mjs")).mode & 0o100).not.to.equal(0);
    });
  });

  for (const [placement, wait] of [
    ["hoisted", ""],
    ["wrapped", "await 0;"],
  ]) {
    it(`keeps the entry's exports live, and its externals imports (${placement})`, () => {
      const files = {
        "main.js": `
          import { basename as join } from "node:path";
          import { own } from "./own.js";
          export * from "node:querystring";
          export * as all from "./counter.js";
          export { count, count as "the count", step as default } from "./counter.js";
          export const short = join("a/b") + own, later = () => import("./later.js");`,
        "counter.js": `${wait} export { sep } from "node:path/posix"; export * from "node:os";
          export let count = 0; export const step = () => { [count] = [count + 1]; count++; };`,
        "later.js": `export { loaded } from "./loud.js";`,
        "user.mjs": `
          import step, * as bundle from "./out.mjs";
          step();
          const { count, short, all, escape } = bundle;
          console.log(count, bundle["the count"], short, all.sep, typeof all.cpus, escape(" "));
          console.log((await bundle.later()).loaded);`,
        "own.js": `export const own = "!";`,
        "loud.js": `console.log("loud"); export const loaded = true;`,
        "package.json": `{ "type": "module" }`,
      };
      return inTemporaryFolder(files, async (cwd) => {
        const externals = ["--external=./own.js", "--external=./lou*"];
        await goccia(["build", "main.js", "-o", "out.mjs", ...externals], { cwd });
        expect(read(cwd, "out.mjs")).to.include('import { own } from "./own.js";');
        const { stdout, stderr } = await node(["user.mjs"], { cwd });
        expect(stderr + stdout).to.equal("2 2 b! / function %20\nloud\ntrue\n");
      });
    });
  }

  it("holds data as values, and only those that are imported", () => {
    const files = {
      "main.js": `
        import { version, __proto__ as odd } from "./package.json";
        import { limit } from "./limits.toml";
        import * as rows from "./rows.csv";
        declare const process: { title: string };
        console.log(version, odd, limit, rows[1].name, Object.keys(rows), mode, typeof process);`,
      "package.json": `{ "secret": "hidden", "version": "1.0", "__proto__": { "__proto__": 1 } }`,
      "limits.toml": "limit = inf",
      "rows.csv": "name\nAda\n</script>\n",
    };
    return inTemporaryFolder(files, async (cwd) => {
      await goccia(["build", "main.js", "-o", "out.mjs", '--global=mode="fast"'], { cwd });
      expect(read(cwd, "out.mjs")).not.to.match(/hidden|<\/script|TOML/);
      expect((await node(["out.mjs"], { cwd })).stdout).to.equal(
        "1.0 { ['__proto__']: 1 } Infinity </script> [ '0', '1' ] fast object\n",
      );
    });
  });

  it("builds a folder into a folder, and standard input to standard output", () =>
    inTemporaryFolder(
      { "src/a.ts": "1;", "src/deep/b.js": "2;", "src/out/old.mjs": "" },
      async (cwd) => {
        await goccia(["build", "src", "-o", "src/out", "--source-map=none"], { cwd });
        const names = readdirSync(join(cwd, "src/out"), { recursive: true });
        expect(names).to.have.members(["a.mjs", "deep", join("deep", "b.mjs"), "old.mjs"]);
        const words = ["build", "--minify", "--source-map=inline"];
        const { stdout } = await goccia(words, { cwd, input: "const total: number = 1;" });
        expect(stdout).to.match(
          /^const a=1;\n\/\/# sourceMappingURL=data:application\/json;base64,/,
        );
      },
    ));

  it("keeps odd file names as text", function () {
    if (process.platform === "win32") this.skip();
    const name = "a*/b\nthrow 1;</script>#?.js";
    const files = { "main.js": `import ${JSON.stringify(`./${name}`)};`, [name]: "null.a;" };
    return inTemporaryFolder(files, async (cwd) => {
      await goccia(["build", "main.js", "-o", "o\n*.mjs"], { cwd });
      expect(read(cwd, "o\n*.mjs")).not.to.include("</script");
      const { stderr } = await node(["--enable-source-maps", "o\n*.mjs"], { cwd });
      expect(stderr).to.include(`${name}:1:6`);
    });
  });

  it("warns of an import() that it cannot bundle", async () => {
    const { status, stderr } = await goccia(["build"], {
      input: 'import("./" + 1);\nimport("./no");',
    });
    expect(status).to.equal(0);
    expect(stderr).to.match(/is not bundled[^]*<stdin>:1:8[^]*will fail[^]*<stdin>:2:8/);
  });

  it("names the cause of a failure, and leaves the old output whole", () => {
    const files = {
      "good.js": "1;",
      "good.ts": "1;",
      "lazy.js": `import("./var.js");`,
      "var.js": "var a;",
      "export.js": `import { missing } from "./good.js";`,
      "out.mjs": "old",
    };
    const failures = [
      [["lazy.js", "-o", "out.mjs"], 1, /'var'[^]*var\.js:1:1/],
      [["export.js", "-o", "out.mjs"], 1, /no export named 'missing'[^]*export\.js:1:10/],
      [["good.js", "var.js", "-o", "many"], 1, /var\.js:1:1/],
      [["good.js", "-o", "out.mjs/below.mjs"], 1, /Cannot write .* is a file/],
      ...(process.platform === "linux"
        ? [[["good.js", "-o", "/proc/new/a.mjs"], 1, /Cannot write/]]
        : []),
      [["good.js", "-o", "good.js"], 2, /would replace 'good\.js'/],
      [["good.js", "good.ts", "-o", "many"], 2, /both be written/],
      [["good.js", "var.js", "-o", "out.mjs"], 2, /Several entries/],
    ];
    return inTemporaryFolder(files, async (cwd) => {
      for (const [words, status, message] of failures) {
        const result = await goccia(["build", ...words], { cwd });
        expect(result.stderr).to.match(message);
        expect(result).to.include({ status, stdout: "" });
      }
      expect([read(cwd, "out.mjs"), read(cwd, "good.js")]).to.deep.equal(["old", "1;"]);
      expect(existsSync(join(cwd, "many"))).to.equal(false);
    });
  });

  it("watches: it survives an error, and rebuilds only what read a changed file", () => {
    const files = { "src/a.js": `import "../lib.js";`, "src/b.js": "1;", "lib.js": "1;" };
    return inTemporaryFolder(files, async (cwd) => {
      const words = ["build", "src", "-o", "out", "--watch", "--source-map=none"];
      const { child, finished } = startNode([command, ...words], { cwd });
      const round = (changes) =>
        new Promise((resolve) => {
          const listen = (text) => {
            if (!`${text}`.includes("Watching")) return;
            child.stderr.off("data", listen);
            resolve();
          };
          child.stderr.on("data", listen);
          for (const [name, text] of Object.entries(changes)) writeFileSync(join(cwd, name), text);
        });
      try {
        await round({});
        await round({ "lib.js": `import "./new.js";` });
        await round({ "new.js": `console.log("mended");` });
        await round({ "src/c.js": "3;" });
      } finally {
        child.kill();
      }
      const { stdout, stderr } = await finished;
      expect(stdout.match(/\w\.mjs/g)).to.deep.equal(["a.mjs", "b.mjs", "a.mjs", "c.mjs"]);
      expect(stderr).to.include("./new.js");
      expect(read(cwd, "out/a.mjs")).to.include("mended");
    });
  });
});

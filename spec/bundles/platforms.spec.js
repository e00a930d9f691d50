// `--platform`, and the flags that come with it.

import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { command, goccia, inTemporaryFolder, node, startNode } from "../support/cli.js";

const packageOf = (name, manifest, files) =>
  Object.fromEntries(
    Object.entries({
      "package.json": JSON.stringify({ name, version: "1.0.0", ...manifest }),
      ...files,
    }).map(([path, text]) => [`node_modules/${name}/${path}`, text]),
  );

/** Gives the build's own result, with the bundle as `code` and what that prints. */
const built = (files, ...flags) =>
  inTemporaryFolder(files, async (cwd) => {
    const build = await goccia(["build", "main.js", "-o", "out/main.mjs", ...flags], { cwd });
    if (build.status !== 0) return build;
    const { stdout, stderr } = await node(["out/main.mjs"], { cwd });
    return {
      ...build,
      code: readFileSync(join(cwd, "out/main.mjs"), "utf8"),
      printed: stdout + stderr,
    };
  });

describe("a build for a platform", () => {
  it("chooses a package's files by the platform's conditions and its browser field", async () => {
    const files = {
      "main.js": 'import { a } from "a"; import { b } from "b"; console.log(a, b);',
      ...packageOf(
        "a",
        { type: "module", exports: { workerd: "./w.js", browser: "./b.js", node: "./n.js" } },
        {
          "w.js": 'export const a = "w";',
          "b.js": 'export const a = "b";',
          "n.js": 'export const a = "n";',
        },
      ),
      ...packageOf(
        "b",
        { browser: { "./disk.js": "./web.js" } },
        {
          "index.js": 'exports.b = require("./disk.js");',
          "disk.js": 'module.exports = "disk";',
          "web.js": 'module.exports = "web";',
        },
      ),
    };
    for (const [platform, printed] of [
      ["node", "n disk\n"],
      ["browser", "b web\n"],
      ["worker", "w web\n"],
    ]) {
      expect(await built(files, `--platform=${platform}`), platform).to.include({ printed });
    }
    const { code } = await built(files, "--platform=node", "--packages=external");
    expect(code).to.include('from "a"').and.include('from "b"');
  });

  it("shows the chain of importers that leads to a module of Node's", async () => {
    const files = {
      "main.js": 'import "./middle.js";',
      "middle.js": 'import "disk";',
      ...packageOf("disk", {}, { "index.js": 'require("node:fs");' }),
    };
    const { status, stderr } = await built(files, "--platform=browser");
    expect(status).to.equal(1);
    expect(stderr).to.include("main.js > middle.js > node_modules/disk/index.js");
  });

  it("uses the host's globals at no cost, and lint knows them", async () => {
    const files = {
      "main.js": 'console.warn(await new Response(new URL("a:b").href).text(), typeof crypto);',
    };
    const { code, printed } = await built(files, "--platform=worker");
    expect(printed).to.equal("a:b object\n");
    expect(code.length).to.be.below(200);
    const statuses = await inTemporaryFolder({ "main.js": "document.title = 'a';" }, (cwd) =>
      Promise.all(
        ["browser", "node"].map(
          async (name) => (await goccia(["lint", "main.js", `--platform=${name}`], { cwd })).status,
        ),
      ),
    );
    expect(statuses).to.deep.equal([0, 1]);
  });

  it("drops what is unused or marked pure, and nothing that can be observed", async () => {
    const files = {
      "main.js": 'import * as all from "./barrel.js"; console.log(all.used);',
      "barrel.js": 'export * from "./parts.js"; export * from "marked";',
      "parts.js": `
        export const used = "kept";
        export const unused = () => "DROPPED";
        const loud = (text) => console.log(text);
        /* @__NO_SIDE_EFFECTS__ */ const quiet = (text) => console.log(text);
        export const pure = /* @__PURE__ */ loud("DROPPED"), silent = quiet("DROPPED");
        export const called = loud("call");
        export const read = { get value() { return loud("getter"); } }.value;
        export const coerced = \`\${{ toString: () => loud("conversion") }}\`;
        export class Unused { static field = loud("static"); }`,
      ...packageOf(
        "marked",
        { type: "module", sideEffects: false },
        {
          "index.js": 'export { other } from "./other.js"; console.log("DROPPED");',
          "other.js": "this is not even parsed",
        },
      ),
    };
    const { code, printed } = await built(files, "--platform=node");
    expect(printed).to.equal("call\ngetter\nconversion\nstatic\nkept\n");
    expect(code).not.to.include("DROPPED");
  });

  it("folds what --define sets, and drops the dead branch with its import", async () => {
    const files = {
      "main.js":
        'import { debug } from "./debug.js"; const named = () => {}; if (process.env.NODE_ENV !== "production") debug(); console.log(60 * 60, named.name);',
      "debug.js": 'export const debug = () => console.log("DEBUG");',
    };
    const { code, printed } = await built(
      files,
      "--platform=node",
      "--minify",
      "--define=process.env.NODE_ENV=production",
    );
    expect(printed).to.equal("3600 named\n");
    expect(code).to.include("3600").and.not.include("DEBUG");
  });

  it("splits entries so that they share state, under names that follow the content", () =>
    inTemporaryFolder(
      {
        "one.js": 'import { seen } from "./state.js"; seen.push(1);',
        "two.js":
          'import { seen } from "./state.js"; console.log(seen.length, (await import("./lazy.js")).word);',
        "state.js": "export const seen = [];",
        "lazy.js": "export const word = WORD;",
      },
      async (cwd) => {
        const namesFor = async (word) => {
          await goccia(
            [
              "build",
              "one.js",
              "two.js",
              "--platform=node",
              "--splitting",
              `--define=WORD="${word}"`,
              "-o",
              word,
            ],
            { cwd },
          );
          return readdirSync(join(cwd, word)).filter((name) => name.endsWith(".mjs"));
        };
        const [first, second] = [await namesFor("first"), await namesFor("second")];
        expect(second.filter((name) => !first.includes(name)).join()).to.match(/^lazy-\w+\.mjs$/);
        const { stdout } = await node(["--import", "./first/one.mjs", "first/two.mjs"], { cwd });
        expect(stdout).to.equal("1 first\n");
      },
    ));

  it("says how large each output is, and with --analyze what takes the room", async () => {
    const files = {
      "main.js": 'import { text } from "large"; console.log(text.length);',
      ...packageOf(
        "large",
        { type: "module" },
        { "index.js": `export const text = "${"x".repeat(5000)}";` },
      ),
    };
    const { stdout, stderr } = await built(files, "--platform=node", "--analyze");
    expect(stdout + stderr)
      .to.match(/main\.mjs.*5(\.\d+)? kB/i)
      .and.match(/large.*9\d(\.\d)?%|9\d(\.\d)?%.*large/);
  });

  it("is compared with its source by goccia diff --bundles", () =>
    inTemporaryFolder(
      {
        "same.js": 'console.log((await import("./lazy.js")).word);',
        "lazy.js": 'export const word = "a";',
        "false-mark.js": 'const unused = /* @__PURE__ */ console.log("loud");',
      },
      async (cwd) => {
        const { status, stdout } = await goccia(["diff", "--bundles", "same.js", "false-mark.js"], {
          cwd,
        });
        expect(status).to.equal(1);
        expect(stdout)
          .to.include("✓ same.js")
          .and.include("✗ false-mark.js")
          .and.include("minified");
      },
    ));
});

describe("a watching build", () => {
  it("notices a config file that appears", () =>
    inTemporaryFolder({ "main.js": "var old = 1;" }, async (cwd) => {
      const { child, finished } = startNode(
        [command, "build", "main.js", "-o", "main.mjs", "--watch"],
        { cwd },
      );
      await once(child.stderr, "data");
      // The watcher starts just after the first report.
      while (!existsSync(join(cwd, "main.mjs"))) {
        writeFileSync(join(cwd, "goccia.json"), '{ "compat-var": true }');
        await setTimeout(200);
      }
      child.kill();
      await finished;
      expect(readFileSync(join(cwd, "main.mjs"), "utf8")).to.include("old = 1");
    }));
});

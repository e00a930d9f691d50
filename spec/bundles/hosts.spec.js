// One bundle, unchanged, on each host. A host that is not installed is skipped, and says so.

import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "chai";
import { getQuickJS } from "quickjs-emscripten";
import { chromiumPath, findProgram } from "../support/browser.js";
import { goccia, inTemporaryFolder, root } from "../support/index.js";

const outputOf = async (program, words, env) =>
  (await promisify(execFile)(program, words, { env: { ...process.env, ...env } })).stdout;

const inQuickJs = async (_, path) => {
  const context = (await getQuickJS()).newContext();
  const evaluate = (...input) => context.unwrapResult(context.evalCode(...input));
  evaluate(
    `globalThis.printed = ""; globalThis.console = { log(text) { printed += text + "\\n"; } };`,
  );
  const finished = evaluate(readFileSync(path, "utf8"), "bundle.mjs", { type: "module" });
  context.runtime.executePendingJobs();
  context.unwrapResult(context.getPromiseState(finished));
  return context.dump(evaluate("printed"));
};

/** The bundle stands in the page itself, so a `</script>` in it would show. */
const inChromium = async (program, path) => {
  const page = `<!doctype html><meta charset="utf-8"><pre></pre><script>
    console.log = onerror = (text) => document.querySelector("pre").append(encodeURI(text + "\\n"));
    </script><script type="module">${readFileSync(path, "utf8")}</script>`;
  writeFileSync(`${path}.html`, page);
  const document = await outputOf(program, [
    "--headless",
    "--no-sandbox",
    "--disable-gpu",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    `--user-data-dir=${path}.profile`,
    "--dump-dom",
    pathToFileURL(`${path}.html`).href,
  ]);
  return decodeURI(/<pre>(.*?)<\/pre>/s.exec(document)[1].replaceAll("&amp;", "&"));
};

const inNode = (program, path) => outputOf(program, [path]);

const hosts = [
  { name: "this Node", program: process.execPath, run: inNode },
  { name: "another Node", program: findProgram("OTHER_NODE"), hint: "OTHER_NODE", run: inNode },
  { name: "QuickJS", program: "quickjs-emscripten", run: inQuickJs },
  {
    name: "Deno",
    program: findProgram("DENO", "deno"),
    hint: "DENO",
    run: (program, path) =>
      outputOf(program, ["run", path], { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: `${path}.deno` }),
  },
  {
    name: "Chromium",
    program: chromiumPath,
    hint: "CHROMIUM",
    run: inChromium,
  },
];

const examples = readdirSync(join(root, "examples"))
  .map((name) => `examples/${name}/main.ts`)
  .filter((path) => existsSync(join(root, path)));

describe("a bundle on each host", () => {
  const entries = [...examples, "spec/fixtures/bundles/main.tsx"];
  const programs = [];

  before(async () => {
    for (const entry of entries) {
      const [run, build] = await Promise.all([goccia(["run", entry]), goccia(["build", entry])]);
      expect(run.stderr + build.stderr).to.equal("");
      programs.push({ entry, code: build.stdout, expected: run.stdout });
    }
  });

  for (const { name, program, hint, run } of hosts) {
    it(`prints the same strings in ${name}`, async function () {
      if (program === undefined) {
        console.log(`\n  Skipped: ${name} was not found. Set ${hint} to its program.`);
        this.skip();
      }
      for (const { entry, code, expected } of programs) {
        const printed = await inTemporaryFolder({ "bundle.mjs": code }, (folder) =>
          run(program, join(folder, "bundle.mjs")),
        );
        expect(printed, entry).to.equal(expected);
      }
    });
  }
});

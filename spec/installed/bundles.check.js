// What is deployed, on the host that it is for, and Goccia inside other people's tools.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect } from "chai";
import { inBrowser } from "../support/browser.js";
import { inTemporaryFolder, node, root } from "../support/cli.js";
import { installedWithPeers } from "./installation.js";

const files = {
  "app/shapes.ts": `/** The area of a shape. */
export const area = (shape: { side: number } | { radius: number }): number =>
  match (shape) {
    { side: const side }: side * side;
    default: 0;
  };
export const fail = (): never => {
  throw new RangeError("from the source");
};\n`,
  "app/size.yaml": "side: 3\n",
  "app/main.ts": `import { area, fail } from "./shapes.js";
import { side } from "./size.yaml";
console.log(area({ side }));
try { fail(); } catch (error) { console.log((error as Error).stack!.split("\\n")[1]); }\n`,
  "wrong/main.ts": "export const same = 1 == 2;\n",
};

const bundlers = {
  esbuild: `(await import("esbuild")).build({ entryPoints: [entry], outfile: output, bundle: true, format: "esm", sourcemap: true, logLevel: "silent", plugins: [goccia.esbuild()] })`,
  rollup: `(await (await import("rollup")).rollup({ input: entry, plugins: [goccia.rollup()] })).write({ file: output, sourcemap: true })`,
  vite: `(await import("vite")).build({ logLevel: "silent", plugins: [goccia.vite()], build: { outDir: dirname(output), sourcemap: true, lib: { entry, formats: ["es"], fileName: () => "main.mjs" } } })`,
  webpack: `promisify((await import("webpack")).default)({ mode: "development", target: "node", entry, devtool: "source-map", output: { path: dirname(output), filename: "main.mjs" }, plugins: [goccia.webpack()] }).then((stats) => { if (stats.hasErrors()) throw new Error(stats.toString()); })`,
};

const scriptFor = (build) => `
  import { dirname, resolve } from "node:path";
  import { promisify } from "node:util";
  import * as goccia from "goccia/plugin";
  const [entry, output] = process.argv.slice(2).map((path) => resolve(path));
  await ${build};`;

const printsWithItsPlace = (printed) =>
  expect(printed, printed).to.match(/^9\n.*shapes\.ts:8:\d+\)?\n$/);

describe("from the installed package", () => {
  let project;
  before(async () => {
    project = (await installedWithPeers()).link([...Object.keys(bundlers), "es-toolkit", "ms"]);
    project.write(files);
  });

  for (const [name, build] of Object.entries(bundlers)) {
    it(`the ${name} plugin builds a program with match, and refuses what is not Goccia`, async () => {
      project.write({ [`${name}.mjs`]: scriptFor(build) });
      await project.node([`${name}.mjs`, "app/main.ts", `by-${name}/main.mjs`]);
      printsWithItsPlace(await project.node(["--enable-source-maps", `by-${name}/main.mjs`]));
      const refused = await node([`${name}.mjs`, "wrong/main.ts", "by-none/main.mjs"], {
        cwd: project.folder,
      });
      expect(refused.status).to.equal(1);
      expect(refused.stderr).to.include("main.ts:1:23").and.include("===");
    });
  }

  it("goccia/register runs source, with mapped stack traces", async () => {
    printsWithItsPlace(await project.node(["--import", "goccia/register", "app/main.ts"]));
  });

  it("--library writes modules that Node runs, with comments and types", async () => {
    await project.goccia(["build", "app", "--library", "-o", "library"]);
    printsWithItsPlace(await project.node(["--enable-source-maps", "library/main.mjs"]));
    const read = (name) => readFileSync(join(project.folder, "library", name), "utf8");
    expect(read("shapes.mjs")).to.include("/** The area of a shape. */");
    expect(read("shapes.d.ts")).to.include("export declare const fail: () => never;");
  });

  it("a bundle with packages runs alone, and has their notices beside it", async () => {
    project.write({
      "service.ts": `import { sumBy } from "es-toolkit";\nimport { default as ms } from "ms";\nconsole.log(ms(sumBy(["1m", "30m"], ms)));\n`,
    });
    await project.goccia([
      "build",
      "service.ts",
      "--platform=node",
      "--minify",
      `--allow-read=${root}`,
      "-o",
      "service/main.mjs",
    ]);
    const read = (name) => readFileSync(join(project.folder, "service", name), "utf8");
    const alone = await inTemporaryFolder({ "main.mjs": read("main.mjs") }, (cwd) =>
      node(["main.mjs"], { cwd }),
    );
    expect(alone.stdout).to.equal("31m\n");
    expect(read("main.mjs.LICENSE.txt")).to.include("es-toolkit").and.include("Vercel");
  });

  it("a worker is under 500 bytes, and answers in workerd", async () => {
    project.write({
      "worker/main.ts": `const worker = { fetch: (request: Request) => new Response("x" + request.method) };\nexport { worker as default };\n`,
      "worker/config.capnp": `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (
          services = [(name = "main", worker = (compatibilityDate = "2025-01-01", modules = [(name = "main", esModule = embed "main.mjs")]))],
          sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
        );`,
    });
    await project.goccia(["build", "worker/main.ts", "--platform=worker", "-o", "worker/main.mjs"]);
    expect(statSync(join(project.folder, "worker/main.mjs")).size).to.be.below(500);
    const { default: program } = createRequire(import.meta.url)("workerd");
    const workerd = spawn(program, ["serve", "worker/config.capnp", "--control-fd=3"], {
      cwd: project.folder,
      stdio: ["ignore", "inherit", "inherit", "pipe"],
    });
    try {
      const [line] = await once(createInterface(workerd.stdio[3]), "line");
      const response = await fetch(`http://127.0.0.1:${JSON.parse(line).port}/`, {
        method: "POST",
      });
      expect(await response.text()).to.equal("xPOST");
    } finally {
      workerd.kill();
    }
  });

  it("a page fetches a lazy chunk only when it is asked for, and shares its state", async function () {
    project.write({
      "page/clicks.ts": "export const clicks = { count: 0 };\n",
      "page/lazy.ts": `import { clicks } from "./clicks.js";\nexport const text = () => match (clicks) { { count: 1 }: "one click"; default: "other"; };\n`,
      "page/main.ts": `import { clicks } from "./clicks.js";
        const button = document.querySelector("button")!;
        button.onclick = async () => { clicks.count++; button.textContent = (await import("./lazy.js")).text(); };\n`,
    });
    await project.goccia([
      "build",
      "page/main.ts",
      "--platform=browser",
      "--splitting",
      "--minify",
      "-o",
      "site",
    ]);
    const names = readdirSync(join(project.folder, "site"));
    const asked = [];
    const server = createServer(({ url }, response) => {
      asked.push(url);
      const isScript = names.includes(url.slice(1));
      response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
      response.end(
        isScript
          ? readFileSync(join(project.folder, "site", url))
          : '<button>Load</button><script type="module" src="main.mjs"></script>',
      );
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    await inBrowser(this, async (page) => {
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      expect(asked.join()).not.to.include("lazy");
      await page.click("button");
      await page.getByText("one click").waitFor();
      expect(asked.join()).to.match(/lazy-\w+\.mjs/);
    }).finally(() => server.close());
  });
});

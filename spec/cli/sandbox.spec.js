import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { goccia, inTemporaryFolder, itOnEachBackend } from "../support/index.js";

const seeded = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`seed/${name}`, text]));

const sandbox = (files, ...flags) =>
  inTemporaryFolder(seeded(files), (cwd) =>
    goccia(["sandbox", "/main.js", "--seed=seed", ...flags], { cwd }),
  );

const linesOf = async (main, files = {}, ...flags) => {
  const head = 'import fs from "fs"; import { $, runScript } from "goccia";';
  const { stdout, stderr } = await sandbox({ "main.js": `${head}\n${main}`, ...files }, ...flags);
  return (stdout + stderr).trimEnd().split("\n");
};

describe("goccia sandbox", () => {
  itOnEachBackend("shares its files with the shell and with a nested script", async (mode) => {
    const main = `
      import { twice } from "./lib/twice";
      import { start } from "./data.json";
      await $\`mkdir -p /out/empty && echo \${twice(start)} > /out/number.txt\`;
      const { ok, result, stdout } = runScript("child.js");
      console.log(ok, result, stdout.trim(), fs.readdirSync("/out").join());`;
    const files = {
      "lib/twice.ts": "export const twice = (value: number) => value * 2;",
      "data.json": '{ "start": 21 }',
      "child.js": `import fs from "fs"; console.log(fs.existsSync("/out/empty"));
        fs.rmdirSync("/out/empty"); fs.renameSync("/out/number.txt", "/out/moved.txt");
        ({ value: +fs.readFileSync("/out/moved.txt", "utf8") });`,
    };
    expect(await linesOf(main, files, `--mode=${mode}`)).to.deep.equal([
      "true { value: 42 } true moved.txt",
    ]);
  });

  it("keeps what is put into a command as one word, and reports a failure", async () => {
    const main = `
      for (const word of ["a b", "it's", "$(rm /main.js); *", "é\\u{1F4A7}"])
        console.log(await $\`printf '[%s]' \${word}\`.text());
      console.log(await $\`echo '{"a":[1,2]}' | jq .a 2> /dev/null\`.json(), await $("ls /").text() !== "");
      const { exitCode, stderr } = await $\`cat /none\`.quiet().nothrow();
      console.log(exitCode, stderr.includes("/none"), await $\`exit 3\`.text().catch((error) => error.exitCode));`;
    expect(await linesOf(main)).to.deep.equal([
      "[a b]",
      "[it's]",
      "[$(rm /main.js); *]",
      "[é\u{1F4A7}]",
      "[ 1, 2 ] true",
      "1 true 3",
    ]);
  });

  it("gives an isolated script only its seeds, and drops its changes", async () => {
    const main = `
      const seed = ["/child.js", { from: "/lib", to: "/in" }, { path: "/note", text: "hi" }];
      const child = runScript("/child.js", { sandbox: true, seed, diff: true });
      console.log(child.stdout.trim(), JSON.stringify(JSON.parse(child.diff).changes), fs.existsSync("/new"));
      console.log((await $\`goccia --sandbox --seed /child.js --diff --diff-format=unified /child.js\`.text()).includes("+++ /new"));`;
    const child = `import fs from "fs"; console.log(fs.readdirSync("/").join()); fs.writeFileSync("/new", "abc");`;
    expect(await linesOf(main, { "child.js": child, "lib/a": "" })).to.deep.equal([
      'child.js,in,note,tmp [{"kind":"create","path":"/new","oldBytes":0,"newBytes":3}] false',
      "true",
    ]);
  });

  it("says why a nested script ended", async () => {
    const main = `for (const name of ["throws", "none", "spins", "fills", "nests"])
      console.log(runScript(\`/\${name}.js\`)[name === "nests" ? "result" : "failureKind"]);`;
    const files = {
      "throws.js": "null.x;",
      "spins.js": "for (const _ of { [Symbol.iterator]: () => ({ next: () => ({}) }) });",
      "fills.js": 'require("fs").writeFileSync("/large", "x".repeat(5000));',
      "nests.js": `import { runScript } from "goccia";
        const { result, failureKind } = runScript("/nests.js"); result ?? failureKind;`,
    };
    const limits = ["--max-instructions=100000", "--max-file-bytes=1000"];
    expect(await linesOf(main, files, ...limits)).to.deep.equal([
      "script-error",
      "script-error",
      "resource-limit",
      "resource-limit",
      "resource-limit",
    ]);
  });

  it("ends an endless shell at the run's limit", async () => {
    const main = 'import { $ } from "goccia"; await $`sleep 100`;';
    const { status, stderr } = await sandbox({ "main.js": main }, "--timeout=1500");
    expect([status, stderr]).to.satisfy(([code, text]) => code === 1 && /TimeoutError/.test(text));
  });

  it("lists each kind of change, and leaves the seeds alone", async () => {
    const main = `import fs from "fs";
      fs.appendFileSync("/changed", "!"); fs.writeFileSync("/same", "same"); fs.rmSync("/old", { recursive: true });
      fs.rmSync("/turned"); fs.mkdirSync("/turned"); fs.mkdirSync("/made");`;
    const config = {
      files: [
        { from: "../seed", to: "/" },
        { path: "/main.js", text: main },
        { path: "/turned", base64: "AQID" },
      ],
    };
    const files = seeded({ changed: "a", same: "same", "old/file": "xy" });
    await inTemporaryFolder({ ...files, "in/seed.json": JSON.stringify(config) }, async (cwd) => {
      const words = ["sandbox", "main.js", "--seed-config=in/seed.json", "--diff-output=diff.json"];
      expect((await goccia(words, { cwd })).stderr).to.equal("");
      const { changes } = JSON.parse(readFileSync(join(cwd, "diff.json"), "utf8"));
      expect(changes.map((change) => Object.values(change).join(" "))).to.deep.equal([
        "modify /changed 1 2",
        "mkdir /made 0 0",
        "delete /old 0 0",
        "delete /old/file 2 0",
        "replace /turned 3 0",
      ]);
      expect(existsSync(join(cwd, "seed/old/file"))).to.equal(true);
    });
  });

  it("refuses a link among the seeds, a wrong config, and an import from the disk", async () => {
    const files = { "host.js": "", "wrong.json": '{ "files": [{ "path": 1 }] }' };
    await inTemporaryFolder({ ...files, "seed/main.js": 'import "../host.js";' }, async (cwd) => {
      const errorOf = async (...words) => (await goccia(["sandbox", ...words], { cwd })).stderr;
      expect(await errorOf("/main.js", "--seed=seed")).to.include("Only seeded files");
      expect(await errorOf("host.js", "--seed=seed")).to.include("not among the seeded files");
      expect(await errorOf("/main.js", "--seed-config=wrong.json")).to.include("at files[0]");
      symlinkSync(join(cwd, "host.js"), join(cwd, "seed/link.js"));
      expect(await errorOf("/main.js", "--seed=seed")).to.include("symbolic link");
    });
  });
});

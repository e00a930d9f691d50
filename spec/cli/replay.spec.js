import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect } from "chai";
import { currentCall } from "../../dist/sandbox/index.js";
import { withSandbox } from "../sandbox/support.js";
import { goccia, inTemporaryFolder } from "../support/index.js";
import { savedForms } from "./support.js";

const modes = ["interpreted", "bytecode", "js"];

/** What a host stores of a run, as a file's text. */
const journalOf = async (source, options) => {
  const lines = [];
  await withSandbox({ ...options, onJournal: (line) => lines.push(line) }, (sandbox) =>
    sandbox.run(source),
  );
  return `${lines.join("\n")}\n`;
};

describe("goccia replay", () => {
  it("repeats a recorded run on each backend, without its server or its files", async () => {
    const server = createServer((_, response) => response.end("answered")).listen(0, "127.0.0.1");
    await once(server, "listening");
    const files = {
      "main.js": `import { twice } from "./twice.js";
const text = await (await fetch("http://127.0.0.1:${server.address().port}/")).text();
console.log(twice(text), Math.random(), Date.now());
null.fails;`,
      "twice.js": "export const twice = (text) => text + text;",
    };
    const [recorded, journal] = await inTemporaryFolder(files, async (cwd) => [
      await goccia(["run", "main.js", "--allowed-host=127.0.0.1", "--record=run.journal"], { cwd }),
      readFileSync(join(cwd, "run.journal")),
    ]).finally(() => server.close());
    expect(recorded.stdout).to.match(/^answeredanswered 0\.\d+ \d+\n$/);

    await inTemporaryFolder({ "run.journal": journal }, async (cwd) => {
      for (const mode of modes) {
        const replayed = await goccia(["replay", "run.journal", `--mode=${mode}`], { cwd });
        expect(replayed).to.include({ status: 1, stdout: recorded.stdout });
        expect(replayed.stderr).to.include("main.js:4:").and.include("null.fails;");
      }
      expect((await goccia(["diff", "run.journal"], { cwd })).stdout).to.include("agree on 1 of 1");
      const profiled = await goccia(["replay", "run.journal", "--profile=functions"], { cwd });
      expect(profiled.stderr).to.include("twice");
    });
  });

  it("reads a host's signed journal without the secret, however it was saved", async () => {
    const journal = await journalOf('console.log(await look("é"));', {
      secret: "a secret that the command does not know",
      globals: { look: async (word) => `${word}!` },
    });
    const forms = Object.entries(savedForms).map(([name, save]) => [name, save(journal)]);
    await inTemporaryFolder(Object.fromEntries(forms), async (cwd) => {
      for (const [name] of forms) {
        expect(await goccia(["replay", name], { cwd }), name).to.include({
          status: 0,
          stdout: "é!\n",
        });
      }
    });
  });

  it("draws a timeline in which the script's text stays text", async () => {
    const markup = "</pre><script>alert(1)</script><img src=x>";
    const journal = await journalOf(
      `console.log(await echo("${markup}"));\nawait refuse().catch(() => {});\nawait ask();`,
      {
        globals: {
          echo: async (text) => text,
          refuse: async () => Promise.reject(new Error(markup)),
          ask: async () => currentCall().pause(markup),
        },
      },
    );
    await inTemporaryFolder({ "run.journal": journal }, async (cwd) => {
      await goccia(["replay", "run.journal", "--html=run.html"], { cwd });
      const page = readFileSync(join(cwd, "run.html"), "utf8");
      expect(page).not.to.match(/<script|<img|<link/);
      const labels = [...page.matchAll(/<summary><span class="label">(.*?)<\/span>/g)];
      expect(labels.map(([, label]) => label)).to.deep.equal([
        "echo",
        markup.replaceAll("<", "&#60;").replaceAll(">", "&#62;"),
        "refuse",
        "ask",
        "paused",
      ]);
    });
  });

  it("refuses what is no journal, a changed one, and to write over its input", async () => {
    const journal = await journalOf("console.log(await five());", {
      globals: { five: async () => "five" },
    });
    const files = {
      "main.js": "1;",
      "run.journal": journal,
      changed: journal.replace("console.log", "console.warn"),
    };
    await inTemporaryFolder(files, async (cwd) => {
      const refusal = async (...words) => {
        const { status, stderr } = await goccia(words, { cwd });
        expect(status, stderr).to.not.equal(0);
        return stderr;
      };
      expect(await refusal("replay", "main.js")).to.include("no journal");
      expect(await refusal("replay", "absent")).to.include("absent");
      expect(await refusal("replay", "changed")).to.include("line 1 of the journal was changed");
      expect(await refusal("replay", "run.journal", "--html=run.journal")).to.include("overwrite");
      expect(await refusal("run", "main.js", "--record=main.js")).to.include("main.js");
      expect(readFileSync(join(cwd, "main.js"), "utf8")).to.equal("1;");
      expect(readFileSync(join(cwd, "run.journal"), "utf8")).to.equal(journal);
    });
  });
});

describe("the command's limits on a run that waits", () => {
  it("counts only running time under --cpu-timeout", async () => {
    const run = (input) => goccia(["run", "--preset=agent", "--cpu-timeout=1000"], { input });
    const [waiting, busy] = await Promise.all([
      run("await new Promise((resolve) => setTimeout(resolve, 1200));"),
      run("for (;;);"),
    ]);
    expect(waiting.status).to.equal(0);
    expect(busy.stderr).to.include("TimeoutError");
  });

  it("ends a run at one request more than --max-calls", async () => {
    const server = createServer((_, response) => response.end()).listen(0, "127.0.0.1");
    await once(server, "listening");
    const input = `for (const n of [1, 2, 3]) {
      await fetch("http://127.0.0.1:${server.address().port}/");
      console.log(n);
    }`;
    const { stdout, stderr } = await goccia(["run", "--allowed-host=127.0.0.1", "--max-calls=2"], {
      input,
    }).finally(() => server.close());
    expect(stdout).to.equal("1\n2\n");
    expect(stderr).to.include("CallLimitError");
  });
});

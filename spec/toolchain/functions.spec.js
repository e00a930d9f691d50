import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { build, lint } from "goccia/toolchain";
import { allFlags } from "../../dist/project/options/flags.js";
import { commandLineOnly } from "../../dist/toolchain/options.js";
import { goccia, inTemporaryFolder, node } from "../support/index.js";

const program = {
  "main.ts": `import { twice } from "./twice.ts";\nconsole.log(twice(21));\n`,
  "twice.ts": `export const twice = (value: number): number => value * 2;\n`,
};

const failureOf = (promise) =>
  promise.then(
    () => expect.fail("it succeeded"),
    (error) => error,
  );

describe("goccia/toolchain", () => {
  describe("build", () => {
    it("gives what the command writes, and writes nothing", () =>
      inTemporaryFolder(program, async (cwd) => {
        const output = join(cwd, "out", "main.mjs");
        const result = await build({ entries: [join(cwd, "main.ts")], output, minify: true });
        expect(readdirSync(cwd)).to.have.members(Object.keys(program));
        await goccia(["build", "main.ts", "--minify", "-o", output], { cwd });
        expect(result).to.deep.equal({
          outputs: [output, `${output}.map`].map((path) => ({
            path,
            text: readFileSync(path, "utf8"),
          })),
          diagnostics: [],
        });
      }));

    it("needs no output for one entry, and takes pairs as an object", () =>
      inTemporaryFolder({ "main.js": "console.log(answer);" }, async (cwd) => {
        const { outputs } = await build({
          entries: [join(cwd, "main.js")],
          global: { answer: "42" },
        });
        expect(outputs.map(({ path }) => path)).to.deep.equal(["<stdout>"]);
        const { stdout } = await node(["--input-type=module"], { input: outputs[0].text });
        expect(stdout).to.equal("42\n");
      }));

    it("gives a .gbc file as bytes", () =>
      inTemporaryFolder(program, async (cwd) => {
        const output = join(cwd, "main.gbc");
        const { outputs } = await build({ entries: [join(cwd, "main.ts")], output });
        const ran = await inTemporaryFolder({ "main.gbc": outputs[0].bytes }, (other) =>
          goccia(["run", "main.gbc"], { cwd: other }),
        );
        expect(ran.stdout).to.equal("42\n");
      }));

    it("gives errors and warnings as diagnostics", () =>
      inTemporaryFolder(
        { "old.js": "\nvar old = 1;", "lazy.js": "await import(`${Math.random()}`);" },
        async (cwd) => {
          const old = { entries: [join(cwd, "old.js")] };
          const { outputs, diagnostics } = await build(old);
          expect(outputs).to.deep.equal([]);
          expect(diagnostics).to.have.length(1);
          expect(diagnostics[0]).to.include({ severity: "error", code: "no-var", line: 2 });
          expect((await build({ ...old, compatVar: true })).outputs).to.have.length(1);

          const lazy = await build({ entries: [join(cwd, "lazy.js")] });
          expect(lazy.outputs).to.have.length(1);
          expect(lazy.diagnostics.map(({ severity }) => severity)).to.deep.equal(["warning"]);
        },
      ));

    it("rejects a missing entry, and an output that is a source", () =>
      inTemporaryFolder({ "main.js": "1;" }, async (cwd) => {
        const missing = await failureOf(build({ entries: [join(cwd, "absent.js")] }));
        expect(missing.message).to.match(/absent\.js': no such file/);
        const output = join(cwd, "main.js");
        const replacing = await failureOf(build({ entries: [output], output }));
        expect(replacing.message).to.include("one of the sources");
      }));
  });

  describe("lint", () => {
    const files = { "a.js": "var a = 1;\nconsole.log(a, absent);\n", "b.js": "1;\n" };

    it("gives what --format=json prints", () =>
      inTemporaryFolder(files, async (cwd) => {
        const { diagnostics } = await lint({ files: [cwd] });
        expect(diagnostics).to.have.length(2);
        const { stdout } = await goccia(["lint", cwd, "--format=json"]);
        expect(diagnostics).to.deep.equal(JSON.parse(stdout));
      }));

    it("reads config files, below the options", () =>
      inTemporaryFolder(
        { "a.js": "var a;", "goccia.json": '{ "compat-var": true }' },
        async (cwd) => {
          const count = async (options) =>
            (await lint({ files: [cwd], ...options })).diagnostics.length;
          expect(await count({})).to.equal(0);
          expect(await count({ compatVar: false })).to.equal(1);
          expect(await count({ config: false })).to.equal(1);
        },
      ));

    it("fixes when asked, and checks nothing for no files", () =>
      inTemporaryFolder(files, async (cwd) => {
        expect(await lint({ files: [] })).to.deep.equal({ diagnostics: [] });
        await lint({ files: [cwd], fix: true });
        expect(readFileSync(join(cwd, "a.js"), "utf8")).to.match(/^const a = 1;/);
      }));
  });

  it("has an option for each flag of its command", async () => {
    for (const [command, call] of Object.entries({ build, lint })) {
      for (const { name, commands } of allFlags) {
        if (!commands.includes(command) || commandLineOnly.includes(name)) continue;
        const option = name.replace(/-./g, (text) => text[1].toUpperCase());
        const { message } = await failureOf(call({ [option]: () => {} }));
        expect(message).to.include(`The option '${option}' must be`);
      }
    }
  });

  for (const [options, message] of [
    [null, "build() takes an object of options, not null"],
    [{}, "The option 'entries' must be an array of paths, not undefined"],
    [{ entries: [] }, "The option 'entries' names no file"],
    [{ entries: ["-"] }, `Each item of the option 'entries' must be a path, not "-"`],
    [{ minfy: true }, "build() has no option 'minfy'. Did you mean 'minify'?"],
    [{ "source-map": "none" }, "Did you mean 'sourceMap'?"],
    [{ watch: true }, "build() has no option 'watch'"],
    [{ sourceMap: "inlin" }, "Did you mean 'inline'?"],
    [{ external: "zod" }, `The option 'external' must be an array, not "zod"`],
    [{ global: { count: 1 } }, "The option 'global.count' must be the text that follows '='"],
    [{ entries: ["a.js"], config: 1 }, "The option 'config' must be a path or false, not 1"],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      const error = await failureOf(build(options));
      expect(error).to.be.instanceOf(TypeError);
      expect(error.message).to.include(message);
    });
  }
});

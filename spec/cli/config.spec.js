import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { Ajv } from "ajv";
import { expect } from "chai";
import { interpretConfig } from "../../dist/project/config/config-file.js";
import { parseDocument } from "../../dist/project/config/document.js";
import { configSchema } from "../../dist/project/config/schema.js";
import { injectedGlobals } from "../../dist/project/injected-globals.js";
import { goccia, root } from "../support/cli.js";
import { among, inFolder, projectOf, savedForms, thrownBy } from "./support.js";

const settingsOf = (file, ...flags) => projectOf("run", file, ...flags).settingsFor(file);

const faultOf = (file = "a.js", ...flags) => {
  const { place, message, suggestion } = thrownBy(() => settingsOf(file, ...flags));
  return `${place ? `${place.fileName}:${place.line} ` : ""}${message} | ${suggestion}`;
};

describe("config files", () => {
  it("are found nearest to each file, TOML before JSON5 before JSON", () =>
    among(
      {
        "goccia.json": { timeout: 1, print: true },
        "a/goccia.json": { timeout: 2 },
        "a/goccia.json5": "{ timeout: 3 }",
        "b/goccia.json5": "{ timeout: 4 }",
        "b/goccia.toml": "timeout = 5",
      },
      () => {
        const project = projectOf("run");
        const files = ["x.js", "a/x.js", "b/deep/x.js", "c/x.js"];
        expect(files.map((file) => project.settingsFor(file).timeout)).to.eql([1, 3, 5, 1]);
        expect(project.settingsFor("a/x.js").print).to.equal(false);
      },
    ));

  it("give way to the command line, --config and --no-config", () =>
    among(
      {
        "goccia.json": { timeout: 1, "strict-types": true, "allowed-hosts": ["a"] },
        "ci/goccia.toml": "timeout = 2",
      },
      () => {
        expect(
          settingsOf("a.js", "--timeout=0", "--no-strict-types", "--allowed-host=b"),
        ).to.deep.include({
          timeout: 0,
          strictTypes: false,
          allowedHosts: ["b"],
        });
        expect(settingsOf("a.js", "--config=ci")).to.include({ timeout: 2, strictTypes: false });
        expect(settingsOf("a.js", "--no-config").timeout).to.equal(undefined);
        expect(faultOf("a.js", "--config=cd")).to.include("Cannot find the config file 'cd'");
      },
    ));

  it("override what they extend, with each path from its own file", () =>
    among(
      {
        "shared/base.toml":
          'compat-all = true\ntimeout = 1\nallowed-hosts = ["a"]\nglobals = ["g.json"]',
        "shared/g.json": { first: 1, second: 1 },
        "goccia.json": {
          extends: "shared/base.toml",
          "compat-var": false,
          "allowed-hosts": [],
          global: ["second=2"],
        },
      },
      () => {
        const settings = settingsOf("a.js");
        expect(settings).to.deep.include({ timeout: 1, allowedHosts: [] });
        expect(settings.language.compat).to.include("function").and.not.include("var");
        expect(injectedGlobals(settings)).to.eql({ first: 1, second: 2 });
      },
    ));

  it("give a name that commands share to those that take its value", () =>
    among({ "goccia.json": { format: "sarif", output: "json" } }, () => {
      expect(settingsOf("a.js")).to.include({
        lintFormat: "sarif",
        benchFormat: "console",
        envelope: "json",
        output: undefined,
      });
      expect(projectOf("test", "--output=report.xml").settings).to.include({
        testReport: undefined,
        testOutput: resolve("report.xml"),
      });
    }));

  const faults = [
    [
      "goccia.json",
      '{\n  "print": true,\n  "timeuot": 5\n}',
      "goccia.json:3 Unknown key 'timeuot' | Did you mean 'timeout'?",
    ],
    [
      "goccia.json",
      '{\n"imports": { "maxMemory": "./a.js" },\n"maxMemory": 5 }',
      "goccia.json:3 Unknown key 'maxMemory' | Did you mean 'max-memory'?",
    ],
    ["goccia.json", '{ "__proto__": {} }', "goccia.json:1 Unknown key '__proto__'"],
    [
      "goccia.json5",
      "{\n  // timeout: 1\n  timeout: '5s',\n}",
      `goccia.json5:3 'timeout' must be a whole number from 0 to 2147483647, not "5s"`,
    ],
    [
      "goccia.toml",
      '# mode = 1\nexternal = [\n  "mode",\n]\nmode = "bytcode"',
      "goccia.toml:5 'mode' must be one of 'interpreted', 'bytecode', 'js', not \"bytcode\" | Did you mean 'bytecode'?",
    ],
    [
      "goccia.toml",
      'asi = true\n\n[imports]\na = "./a.js"\n"b/" = 3',
      "goccia.toml:5 'b/' must map to a path, not 3",
    ],
    ["goccia.toml", "asi = true\n[limits]\ntimeout = 1", "goccia.toml:2 Unknown key 'limits'"],
    [
      "goccia.toml",
      '\nallowed-hosts = "a"',
      `goccia.toml:2 'allowed-hosts' must be an array, not "a" | Write ["a"]`,
    ],
    ["goccia.toml", "asi = true\nmode = js", "goccia.toml:2 Invalid TOML"],
    ["goccia.json", '{\n  "asi": true\n  "print": true\n}', "goccia.json:3 Invalid JSON"],
    ["goccia.json", "[]", "goccia.json:1 The file must hold an object, not an array"],
    ["goccia.json", '{\n"extends": "./nope.json" }', "goccia.json:2 Cannot find 'nope.json'"],
  ];
  for (const [name, text, expected] of faults) {
    it(`report ${expected.split(" | ")[0]}`, () =>
      among({ [name]: text }, () => expect(faultOf()).to.include(expected)));
  }

  it("report a circular extends with its circle", () =>
    among({ "goccia.json": { extends: "b.toml" }, "b.toml": '\nextends = "./goccia.json"' }, () =>
      expect(faultOf()).to.include(
        "b.toml:2 Circular 'extends': goccia.json -> b.toml -> goccia.json",
      ),
    ));

  it("end the command with status 2 and a code frame, also beside an imported file", () =>
    among(
      { "a.js": 'import "./lib/b.js";', "lib/b.js": "", "lib/goccia.toml": "\nasy = true" },
      async (cwd) => {
        const { status, stdout, stderr } = await goccia(["run", "a.js"], { cwd });
        expect([status, stdout]).to.eql([2, ""]);
        expect(stderr)
          .to.include("Did you mean 'asi'?")
          .and.include("--> lib/goccia.toml:2:1")
          .and.include("2 | asy = true");
      },
    ));

  for (const [form, save] of Object.entries(savedForms)) {
    it(`read the same ${form}`, () =>
      among(
        {
          "goccia.toml": save('# é\nextends = "B.JSON5"\ntimeout = 7\n'),
          "B.JSON5": save("{\n  // comment\n  extends: 'c.json',\n  external: ['é'],\n}\n"),
          "c.json": save('{\n  "print": true\n}\n'),
          "wrong/goccia.json": save('{\n  "print": true,\n  "prnt": true\n}\n'),
        },
        () => {
          expect(settingsOf("a.js")).to.deep.include({ timeout: 7, external: ["é"], print: true });
          expect(faultOf("wrong/a.js")).to.include("wrong/goccia.json:3 Unknown key");
        },
      ));
  }
});

describe("a discovered config", () => {
  const powers = {
    "unsafe-ffi": true,
    "allow-read": [".."],
    fix: true,
    ...Object.fromEntries(
      ["log", "audit-log", "output", "coverage-output", "profile-output", "save"].map((key) => [
        key,
        "out.txt",
      ]),
    ),
  };
  for (const [key, value] of Object.entries(powers)) {
    it(`cannot set ${key}, not through extends either, unless --config names it`, () =>
      among({ "goccia.json": { extends: "base.json" }, "base.json": { [key]: value } }, () => {
        expect(faultOf()).to.match(
          new RegExp(`^base.json:2 A discovered config cannot .* '${key}'`),
        );
        expect(() => settingsOf("a.js", "--config=goccia.json")).not.to.throw();
      }));
  }

  it("can allow hosts, and repeat what the command line grants", () =>
    among({ "goccia.json": { "allowed-hosts": ["localhost"], "unsafe-ffi": true } }, () =>
      expect(settingsOf("a.js", "--unsafe-ffi")).to.deep.include({
        allowedHosts: ["localhost"],
        unsafeFfi: true,
      }),
    ));

  it("reads only within the readable folders, after symbolic links", () =>
    among(
      {
        "private/secret.json": { password: "hunter2" },
        "app/a/goccia.json": { extends: "../../private/secret.json" },
        "app/b/goccia.json": { globals: ["../../private/secret.json"] },
        "app/c/goccia.json": { "import-map": "../link/secret.json" },
        "app/d/x.js": "",
      },
      (folder) =>
        inFolder(join(folder, "app"), () => {
          symlinkSync(join(folder, "private"), "link", "junction");
          symlinkSync(join(folder, "private/secret.json"), "d/goccia.json");
          for (const name of "abcd") {
            expect(faultOf(`${name}/x.js`))
              .to.include("is outside the readable folders")
              .and.not.include("password");
          }
          expect(injectedGlobals(settingsOf("b/x.js", "--allow-read=../private"))).to.eql({
            password: "hunter2",
          });
        }),
    ));

  it("can extend a config above it from any current folder", () =>
    among(
      { "goccia.json": { timeout: 9 }, "tests/goccia.json": { extends: "../goccia.json" } },
      (folder) =>
        inFolder(join(folder, "tests"), () => expect(settingsOf("a.js").timeout).to.equal(9)),
    ));
});

describe("the config format", () => {
  const stored = join(root, "spec/fixtures/config/version-1");

  it("of version 1 still opens whole", async () => {
    const { status, stdout, stderr } = await goccia(["run", "main.js"], { cwd: stored });
    expect([status, stdout], stderr).to.eql([0, "hello hello ciao test\n"]);
    await inFolder(stored, () =>
      expect(settingsOf("main.js")).to.deep.include({
        mode: "js",
        timeout: 5000,
        stackSize: 2000,
        maxMemory: 256 * 2 ** 20,
        maxInstructions: 1e6,
        deterministic: true,
        allowedHosts: ["api.example.com"],
        lintFormat: "json",
        sourceMap: "inline",
        external: ["@acme/*"],
        language: { sourceType: "module", strictTypes: true, compat: ["var", "asi"] },
      }),
    );
  });

  it("has a shipped schema that is up to date (npm run schema)", () => {
    expect(JSON.parse(readFileSync(join(root, "goccia.schema.json"), "utf8"))).to.eql(
      configSchema(),
    );
  });

  it("has a schema that accepts just what the reader does", () => {
    const validate = new Ajv({ allowUnionTypes: true }).compile(configSchema());
    const values = [
      true,
      0,
      1,
      -1,
      1.5,
      2 ** 40,
      "",
      "js",
      "json",
      "64MB",
      "a=1",
      [],
      ["a=1"],
      [""],
      [1],
      {},
      { a: "./a" },
      { a: {} },
      null,
    ];
    const keys = [
      ...Object.keys(configSchema().properties).filter((key) => key !== "$schema"),
      "other",
    ];
    const isRead = (config) => {
      try {
        return Boolean(
          interpretConfig(parseDocument(resolve("goccia.json"), JSON.stringify(config))),
        );
      } catch (error) {
        if (error.name !== "ConfigError") throw error;
        return false;
      }
    };
    const configs = keys.flatMap((key) => values.map((value) => ({ [key]: value })));
    expect(configs.filter((config) => validate(config) !== isRead(config))).to.eql([]);
  });
});

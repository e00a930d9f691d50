import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { globalNames } from "../../dist/compiler/globals.js";
import { shimParts } from "../../dist/compiler/shim/parts.js";
import { bundleOf, bundleOutputOf } from "../support/bundles.js";
import { itOnEachBackend, outputOf, root, runProgram } from "../support/index.js";

const fixture = (name) => readFileSync(join(root, "spec/fixtures/shim", name), "utf8");
const areas = readdirSync(join(root, "spec/fixtures/shim/members")).map(
  (name) => `members/${name}`,
);
const program = {
  "main.js": `${areas.map((area) => `import "./${area}";`).join("\n")}
    import { report } from "./same.js";
    report();`,
  "same.js": fixture("same.js"),
  ...Object.fromEntries(areas.map((area) => [area, fixture(area)])),
};
const source = areas.map(fixture).join("\n");
const allChecked = [`${source.match(/^same\(/gm).length} checked`];

describe("the standard library", () => {
  itOnEachBackend("gives the right value from every global and member", async (mode) => {
    expect(await outputOf(program, { mode })).to.deep.equal(allChecked);
  });

  it("gives the same values in a bundle", async () => {
    expect(await bundleOutputOf(program)).to.deep.equal(allChecked);
  });

  it("has no global or member that those checks leave out", () => {
    const members = shimParts.flatMap((part) =>
      Object.values(part.members ?? {}).flatMap(Object.keys),
    );
    const checkedElsewhere = ["console", "FFI"];
    const unused = [...globalNames, ...members].filter(
      (name) => !new RegExp(`\\b${name}\\b`).test(source),
    );
    expect(unused).to.have.members(checkedElsewhere);
  });

  itOnEachBackend("has Goccia's globals and no others", async (mode) => {
    const names = await outputOf(
      "Reflect.ownKeys(globalThis).forEach((name) => console.log(name));",
      { mode },
    );
    expect(names).to.have.members([...globalNames].filter((name) => name !== "FFI"));
  });

  it("has parseInt and its relatives only with compat-globals", async () => {
    const types = "console.log(typeof parseInt, typeof parseFloat, typeof isNaN, typeof isFinite);";
    expect(await outputOf(types, { compat: ["globals"] })).to.deep.equal([
      "function function function function",
    ]);
  });

  itOnEachBackend("works after the program has emptied the built-ins", async (mode) => {
    expect(await outputOf(fixture("patched.js"), { mode })).to.deep.equal(
      [
        "1 { list: [ 1, 'a' ], nested: 'm' }",
        "Set(2) { 1, 2 } [ 1 ] c3a9 \\. 1.3369140625",
        "[ 1, 2 ] 1.5 Ab",
        "{ a: [ 1970-01-01T00:00:00.000Z ] } YQ== é 20",
        "é 1 false",
        'a\n"1," [ 1, 2 ] string number',
      ].flatMap((text) => text.split("\n")),
    );
  });

  it("lets a program replace a global that it has not yet read, or freeze them all", async () => {
    const output = await outputOf(`globalThis.YAML = 1;
      Object.freeze(globalThis);
      console.log(YAML, CSV === CSV, CSV.parse("a\\n1"));`);
    expect(output).to.deep.equal(["1 true [ { a: '1' } ]"]);
  });

  itOnEachBackend(
    "reports an error from deep within a reader at the program's line",
    async (mode) => {
      const { error } = await runProgram(
        `\nYAML.parse("[".repeat(100) + "*a" + "]".repeat(100));`,
        { mode },
      );
      expect(error).to.include({ type: "SyntaxError", line: 2 });
    },
  );

  it("decodes long text whatever byte a character starts at", async () => {
    const output =
      await outputOf(`const texts = ["", "a", "ab", "abc"].map((head) => head + "😀".repeat(5000));
      console.log(texts.every((text) => new TextDecoder().decode(new TextEncoder().encode(text)) === text));`);
    expect(output).to.deep.equal(["true"]);
  });

  it("drops the error of a queued microtask", async () => {
    const output = await outputOf(
      `queueMicrotask(() => { throw 1; }); queueMicrotask(() => console.log("next"));`,
    );
    expect(output).to.deep.equal(["next"]);
  });

  describe("in a bundle", () => {
    it("is absent from a program that uses none of it", () => {
      const { code } = bundleOf(
        "console.log([1].map((n) => n), Object.keys({}), JSON.parse('1'), new Set());",
      );
      expect(code).to.have.length.below(200);
    });

    it("replaces and removes nothing of its host's", async () => {
      const output = await bundleOutputOf({
        ...program,
        "main.js": `import "./before.js"; ${program["main.js"]}
          import { hasChanged } from "./before.js";
          console.log(hasChanged());`,
        "before.js": `const natives = () => [globalThis["JS" + "ON"].parse, ArrayBuffer.isView, RegExp.prototype.exec, /a/.constructor];
          export const hasChanged = () => natives().some((native) => !String(native).includes("[native code]"));`,
      });
      expect(output.at(-1)).to.equal("false");
    });
  });

  it("is declared for editors by goccia/globals", () => {
    const compiler = join(root, "node_modules/typescript/lib/tsc.js");
    const project = join(root, "spec/fixtures/shim/typed");
    expect(
      execFileSync(process.execPath, [compiler, "-p", project], { encoding: "utf8" }),
    ).to.equal("");
  });
});

import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { compile, CompileError } from "../../dist/compiler/index.js";
import { goccia, inTemporaryFolder, node, root } from "../support/index.js";

describe("compile", () => {
  it("erases types, and leaves imports, the shebang and a licence alone", () => {
    const source = `#!/usr/bin/env node
      /*! Copyright */ // a note
      import { type Shape, area } from "./shapes.js";
      export const twice = (shape: Shape): number => area(shape!) * 2;`;
    const { code, map } = compile(source, { fileName: "src/twice #1.ts" });
    expect(code.split("\n")).to.deep.equal([
      "#!/usr/bin/env node",
      "/*! Copyright */",
      'import { area } from "./shapes.js";',
      "export const twice = (shape) => area(shape) * 2;",
      "",
    ]);
    expect(map).to.deep.include({ sources: ["src/twice %231.ts"], sourcesContent: [source] });
  });

  it("imports what lowered syntax needs from goccia/runtime", async () => {
    const { code } = compile(`
      const beginEnum$1 = "mine";
      enum Size { Small = 1 }
      { using _ = { [Symbol.dispose]: () => console.log(beginEnum$1, Size.Small) }; }`);
    const { stdout } = await inTemporaryFolder({ "main.mjs": code }, (cwd) => {
      mkdirSync(join(cwd, "node_modules"));
      symlinkSync(root, join(cwd, "node_modules", "goccia"), "junction");
      return node(["main.mjs"], { cwd });
    });
    expect(stdout).to.equal("mine 1\n");
  });

  it("rejects an excluded form unless its compat feature is named", () => {
    expect(() => compile("var a;")).to.throw(CompileError, /'var'/);
    expect(compile("var a;", { compat: ["var"] }).code).to.equal("var a;\n");
  });

  it("compiles itself alike as a minified bundle", () =>
    inTemporaryFolder({}, async (folder) => {
      const output = join(folder, "stage1.mjs");
      const words = ["build", "compiler/index.ts", "-o", output, "--minify", "--source-map=none"];
      expect(await goccia(words)).to.include({ status: 0, stderr: "" });
      symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
      const stage1 = await import(pathToFileURL(output));
      const names = readdirSync(join(root, "compiler"), { recursive: true });
      for (const fileName of names.filter((name) => name.endsWith(".ts"))) {
        const source = readFileSync(join(root, "compiler", fileName), "utf8");
        expect(stage1.compile(source, { fileName })).to.deep.equal(compile(source, { fileName }));
      }
    }));
});

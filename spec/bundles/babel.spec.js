import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "@babel/generator";
import traverse from "@babel/traverse";
import { NODE_FIELDS, validate } from "@babel/types";
import { expect } from "chai";
import { toBabel } from "goccia/babel";
import { compatFeatures } from "../../dist/compiler/options.js";
import { programs } from "../language/programs.js";
import { inTemporaryFolder, node, root } from "../support/cli.js";

const runtime = new URL("../../dist/runtime/index.js", import.meta.url).href;

const validateAll = (tree) =>
  traverse.default(tree, {
    enter({ node: visited }) {
      for (const key of Object.keys(NODE_FIELDS[visited.type]))
        validate(visited, key, visited[key]);
    },
  });

describe("toBabel", () => {
  it("gives trees that Babel validates, for the language's programs and the parser's sources", () => {
    for (const { name, text, options } of programs) {
      if (options?.sourceType === "script" && /\bawait =/.test(text)) continue; // It compiles modules.
      const tree = toBabel(text, {
        fileName: name,
        compat: options?.compat === "all" ? compatFeatures : options?.compat,
      });
      expect(() => validateAll(tree), name).not.to.throw();
    }
    const folder = join(root, "compiler", "syntax");
    for (const name of readdirSync(folder, { recursive: true }).filter((path) =>
      path.endsWith(".ts"),
    )) {
      const tree = toBabel(readFileSync(join(folder, name), "utf8"), { fileName: name });
      expect(() => validateAll(tree), name).not.to.throw();
    }
  });

  it("lets Babel's tools change and print the lowered program", async () => {
    const tree = toBabel(
      `// The answer.\nconst old: number = match ([6]) { [const n]: n * 7; default: 0; };\nconsole.log(old);`,
      { fileName: "main.ts" },
    );
    traverse.default(tree, { Program: (path) => path.scope.rename("old", "answer") });
    const { code } = generate(tree);
    expect(code).to.include("// The answer.").and.include("console.log(answer)");
    const files = { "main.mjs": code.replace("goccia/runtime", runtime) };
    expect((await inTemporaryFolder(files, (cwd) => node(["main.mjs"], { cwd }))).stdout).to.equal(
      "42\n",
    );
  });

  it("throws a CompileError for what is not Goccia", () => {
    expect(() => toBabel("var old;")).to.throw(SyntaxError, /var/);
  });
});

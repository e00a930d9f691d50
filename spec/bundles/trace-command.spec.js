import { expect } from "chai";
import { goccia, inTemporaryFolder, node } from "../support/index.js";

const files = {
  "src/main.ts": `import { fail } from "./a b.ts";\n\nconst start = (): void => fail(1);\nstart();`,
  "src/a b.ts": `export const fail = (code: number) => {\n  throw new Error(\`\${code}\`);\n};`,
  "broken.map": `{ "version": 3 }`,
};

describe("goccia trace", () => {
  it("maps the frames of V8, Firefox and Safari, and leaves all else", () =>
    inTemporaryFolder(files, async (cwd) => {
      await goccia(["build", "src/main.ts", "-o", "out/app.mjs", "--minify"], { cwd });
      const trace = async (input, map = "out/app.mjs.map") =>
        (await goccia(["trace", map], { cwd, input })).stdout;

      const { stderr } = await node(["out/app.mjs"], { cwd });
      expect(await trace(stderr)).to.include(
        "Error: 1\n    at fail (src/a b.ts:2:9)\n    at start (src/main.ts:3:27)\n    at src/main.ts:4:1\n    at ModuleJob",
      );

      const place = /at fail \(.*(:\d+:\d+)\)/.exec(stderr)[1];
      const styles = (url) => [
        `fail@${url}`,
        `async*start/<@${url}`,
        `module code@${url}`,
        `${url}`,
        `    at async Array.map (${url})`,
        `{"level":"error","at":"${url}"}`,
        "forEach@[native code]",
        `other@https://example.com/vendor.js${place}\r`,
      ];
      const input = styles(`https://example.com:8080/@app/app.mjs?v=2${place}`).join("\n");
      expect(await trace(input)).to.equal(styles("src/a b.ts:2:9").join("\n"));
      const saved = Buffer.from(`\uFEFFError\r at app.mjs${place}\r`, "utf16le");
      expect(await trace(saved)).to.include("Error\r at src/a b.ts:2:9\r");
      const renamed = `    at fail (C:\\My Files (x86)\\app.3f9a.js${place})`;
      expect(await trace(renamed, "out/app.mjs")).to.equal("    at fail (src/a b.ts:2:9)");
    }));

  it("says when a map is missing or is none", () =>
    inTemporaryFolder(files, async (cwd) => {
      expect((await goccia(["trace", "no.map"], { cwd })).stderr).to.include("no such file");
      for (const name of ["broken.map", "src/main.ts"]) {
        const { status, stderr } = await goccia(["trace", name], { cwd });
        expect(stderr).to.include(`'${name}': it is not a valid source map`);
        expect(status).to.equal(1);
      }
    }));
});

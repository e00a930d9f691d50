// Each string that starts with "mark" must map from its place in the output to its place in the source.

import { expect } from "chai";
import { SourceMapConsumer } from "source-map";
import { compile } from "../../dist/compiler/index.js";
import { bundleOf } from "../support/bundles.js";
import { inTemporaryFolder, node } from "../support/index.js";

const sources = {
  "erased types": `const pick = <T,>(a: T,\n  b: Map<string, T> = "mark1" as never): T => "mark2"!;`,
  "CRLF and a byte order mark": `\uFEFF["mark1"];\r\n\r\n  ["mark2",\r\n"mark3"];\r["mark4"];`,
  templates: 'String.raw`a\r\nb ${"mark1"}\n\u2028 ${`\n😀${"mark2"}`}` + "mark3";',
  enums: `export enum Kind {\n  First = "mark1",\n  "Second" = First + "mark2",\n}`,
  JSX: `const createElement = 0, Fragment = 0;\n<p id={"mark1"} {...["mark2"]}>\n  text {"mark3"}<>{"mark4"}</></p>;`,
  matching: `match ("mark1") {\n  ["mark2", const a] if (a > "mark3"): "mark4";\n  default: "mark5" is "mark6";\n};`,
  using: `using a = "mark1";\n{ await using b = "mark2";\n  for (using c of ["mark3"]) a("mark4"); }`,
  decorators: `const d = 0;\n@d("mark1") export class A {\n  @d("mark2") static #a = "mark3";\n  @d accessor b = "mark4";\n  @d #c() { return "mark5"; } }`,
  "strict types": `let a: string = "mark1";\na = "mark2";\n((b: string): string => "mark3")("mark4");`,
  "regular expressions": `["mark1", /(?i:a)(?:(?<n>b)|(?<n>c))/, "mark2"];`,
  "import()": `["mark1", await import("./lazy.tsx"), process, "mark2"];`,
};

const lazy = `\n export const value = "markLazy";`;

const markersIn = (text) =>
  text
    .replace(/^\uFEFF/, "")
    .split(/\r\n?|[\n\u2028\u2029]/)
    .flatMap((line, index) =>
      [...line.matchAll(/"mark\w+"/g)].map((found) => ({
        marker: found[0],
        line: index + 1,
        column: found.index,
      })),
    );

const expectMarkers = (code, map, files) =>
  SourceMapConsumer.with(map, null, (consumer) => {
    const traced = markersIn(code).map(({ marker, ...place }) => {
      const { source, line, column } = consumer.originalPositionFor(place);
      return `${marker} ${source}:${line}:${column}`;
    });
    const written = Object.entries(files).flatMap(([name, text]) =>
      markersIn(text).map(({ marker, line, column }) => `${marker} ${name}:${line}:${column}`),
    );
    expect([...new Set(traced)]).to.have.members(written);
  });

describe("source maps", () => {
  for (const [title, source] of Object.entries(sources)) {
    const strictTypes = title === "strict types";
    const files = { "main.tsx": source, ...(title === "import()" && { "lazy.tsx": lazy }) };

    it(`are right to the column through ${title}`, async () => {
      const { code, map } = compile(source, { fileName: "main.tsx", strictTypes });
      await expectMarkers(code, map, { "main.tsx": source });
      for (const minify of [false, true]) {
        const { code, createMap } = bundleOf(files, { minify, strictTypes });
        await expectMarkers(code, createMap(), files);
      }
    });
  }

  it("give the original name of a variable that was renamed", async () => {
    const files = {
      "main.js": `import "./other.js"; const total = 1; console.log(total);`,
      "other.js": `const total = 2; console.info([total]);`,
    };
    for (const minify of [false, true]) {
      const { code, createMap } = bundleOf(files, { minify });
      const lines = code.slice(0, code.lastIndexOf("([") + 2).split("\n");
      const place = { line: lines.length, column: lines.at(-1).length };
      const found = await SourceMapConsumer.with(createMap(), null, (map) =>
        map.originalPositionFor(place),
      );
      expect(found).to.deep.equal({ source: "other.js", line: 1, column: 31, name: "total" });
    }
  });

  it("lead Node from an operator, a bracket and a call to the original", async () => {
    const source = `const actions: Record<string, () => unknown> = {
      sum: () => 1n
        + (1 as never), item: () => (null as never)
        [0], call: () => [][0]!
        () };
      for (const name of Object.keys(actions))
        try { actions[name](); } catch (error) { console.log(error.stack.split("\\n")[1]); }`;
    const { code, createMap } = bundleOf({ "main.ts": source }, { minify: true });
    const files = {
      "out.mjs": `${code}//# sourceMappingURL=out.map`,
      "out.map": JSON.stringify(createMap()),
    };
    const { stdout } = await inTemporaryFolder(files, (cwd) =>
      node(["--enable-source-maps", "out.mjs"], { cwd }),
    );
    expect(stdout.match(/main\.ts:\d+:\d+/g)).to.deep.equal([
      "main.ts:3:9",
      "main.ts:4:9",
      "main.ts:5:9",
    ]);
  });
});

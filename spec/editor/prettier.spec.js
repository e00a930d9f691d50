import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { parse } from "goccia/compiler";
import * as plugin from "goccia/prettier";
import prettier from "prettier";
import { root, runProgram } from "../support/index.js";
import { corners, generatedSources, sourcesIn } from "./samples.js";

const format = (text, filepath = "main.ts", options = {}) =>
  prettier.format(text, { filepath, plugins: [plugin], ...options });

const layoutKeys = new Set(["start", "end", "loc", "extra", "comments", "raw"]);

/** Prettier regroups `a && (b && c)`, quotes keys as it likes, and drops empty statements. */
const normal = (node) => {
  if (Array.isArray(node))
    return node.filter((item) => item?.type !== "EmptyStatement").map(normal);
  if (typeof node !== "object" || node === null) return node;
  if (node.type === "LogicalExpression") {
    const operands = (part) =>
      part.type === node.type && part.operator === node.operator
        ? [...operands(part.left), ...operands(part.right)]
        : [normal(part)];
    return { [node.operator]: operands(node) };
  }
  const fields = Object.entries(node).filter(([key]) => !layoutKeys.has(key));
  const result = Object.fromEntries(fields.map(([key, value]) => [key, normal(value)]));
  return node.key && !node.computed
    ? { ...result, key: `${node.key.name ?? node.key.value}` }
    : result;
};

/** Prettier moves the spaces in it. */
const hasJsxText = (text) => /<\/[\w.]*>/.test(text);

const treeOf = (text, fileName) => normal(parse(text, { fileName }).program);

describe("goccia/prettier", () => {
  it("lays out match, is, filters and shorthand attributes", async () => {
    const source = `const f=(s)=>match(s){{kind:'a',const size}if(size>1):size,// big

      [const first,...]or(Pair(const first,_)):first+someLongerName*anotherLongerName-yetAnotherLongerName
      default:<Tag   { s }/>}
      for(const item   is{paid:>=1 as const n}of items)try{n}catch(e is   not(A or B)){}`;
    expect(await format(source, "main.tsx")).to.equal(`const f = (s) => match (s) {
  { kind: "a", const size } if (size > 1): size; // big

  [const first, ...] or Pair(const first, _):
    first + someLongerName * anotherLongerName - yetAnotherLongerName;
  default: <Tag {s} />;
};
for (const item is { paid: >= 1 as const n } of items)
  try {
    n;
  } catch (e is not (A or B)) {}
`);
  });

  it("obeys Prettier's options", async () => {
    const options = {
      useTabs: true,
      singleQuote: true,
      bracketSpacing: false,
      printWidth: 24,
      endOfLine: "crlf",
    };
    expect(
      await format(
        'match (a) { { b: "c" }: 1; { longName: 1, otherName: 2 }: 2 };',
        "a.js",
        options,
      ),
    ).to.equal(
      "match (a) {\r\n\t{b: 'c'}: 1;\r\n\t{\r\n\t\tlongName: 1,\r\n\t\totherName: 2,\r\n\t}: 2;\r\n};\r\n",
    );
  });

  it("prints a file without Goccia's syntax as Prettier alone does", async () => {
    for (const [filepath, text] of sourcesIn(
      "compiler/diagnostics/catalogue",
      "examples/agent-host",
    )) {
      const options = { filepath, printWidth: 60 };
      expect(await format(text, filepath, options), filepath).to.equal(
        await prettier.format(text, options),
      );
    }
  });

  it("formats types in a JavaScript file, and code in Markdown", async () => {
    expect(await format("enum A{B=1}\nA.B is  1", "a.js")).to.equal(
      "enum A {\n  B = 1,\n}\nA.B is 1;\n",
    );
    expect(await format("```ts\na  is  b\n```\n", "a.md")).to.equal("```ts\na is b;\n```\n");
  });

  it("names the real mistake, not the first match", async () => {
    const error = await format("match (a) { 1: b; };\nconst = 1;").catch((thrown) => thrown);
    expect(error.loc.start).to.deep.equal({ line: 2, column: 7 });
  });

  for (const name of readdirSync(join(root, "spec/cases"))) {
    it(`keeps what spec/cases/${name} prints`, async () => {
      const sources = sourcesIn(`spec/cases/${name}`)
        .map(([path, text]) => [path.split(/[\\/]/).at(-1), text])
        .toSorted(([left], [right]) => right.startsWith("main.") - left.startsWith("main."));
      const formatted = await Promise.all(
        sources.map(async ([path, text]) => [path, await format(text, path)]),
      );
      const { stdout } = await runProgram(Object.fromEntries(formatted));
      expect(stdout).to.equal(readFileSync(join(root, "spec/cases", name, "expected.txt"), "utf8"));
    });
  }

  it("keeps the tree of each case and example, and changes nothing the second time", async () => {
    const folders = [
      "spec/cases",
      "examples",
      "spec/fixtures/language/matching",
      "spec/fixtures/checking",
    ];
    for (const [name, text] of [...sourcesIn(...folders), ...corners]) {
      const once = await format(text, name);
      expect(await format(once, name), name).to.equal(once);
      if (!hasJsxText(text)) expect(treeOf(once, name), name).to.deep.equal(treeOf(text, name));
    }
  });

  it("keeps the tree of generated programs", async () => {
    const sources = generatedSources().filter(([, text]) => !hasJsxText(text));
    expect(sources).to.have.length.above(0);
    for (const [name, text] of sources)
      expect(treeOf(await format(text, name), name), name).to.deep.equal(treeOf(text, name));
  });

  it("keeps a comment at any place", async () => {
    const words =
      `r = match ( a ) { { b : const c , d , ... const e } if ( c ) : 1 ; [ , _ , ... ] or M ( ) : 2 ;
      default : 3 ; not > 1 and ( _ as f ) and { } : x ; } ; for ( const g is [ ] of h ) g is { [ i ] : 1 } ;
      try { } catch ( j is k ) { } match ( l ) { } ;`.split(/\s+/);
    const expected = treeOf(words.join(" "), "a.ts");
    for (const index of words.keys()) {
      // No line may end in front of `is`.
      for (const comment of words[index] === "is" ? ["/* note */"] : ["/* note */", "// note\n"]) {
        const text = words.toSpliced(index, 0, comment).join(" ");
        const formatted = await format(text);
        expect(formatted.match(/note/g), text).to.have.length(1);
        expect(treeOf(formatted, "a.ts"), text).to.deep.equal(expected);
      }
    }
  });
});

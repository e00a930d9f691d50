import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { goccia, inTemporaryFolder, modes, node } from "../support/index.js";
import { exportsOf, samples, savedForms } from "./samples.js";

/** Every sample of these formats in every form, each in a folder of its own. */
const everyForm = (formats, base = "data", textOf = (format) => samples[format][0]) =>
  formats.flatMap((format) =>
    Object.values(savedForms).map((save, index) => {
      const [name, bytes] = save(`${format}${index}/${base}.${format}`, textOf(format, index));
      return { format, name, bytes };
    }),
  );

const filesOf = (saved) => Object.fromEntries(saved.map(({ name, bytes }) => [name, bytes]));

describe("a YAML scalar with a tag", () => {
  it("stays one when imported or injected, on three backends", () => {
    const files = {
      "a.yaml": "size: !cm 12",
      "main.js":
        'import * as a from "./a.yaml"; console.log(JSON.stringify([a.size, size, size.tagName]));',
    };
    return inTemporaryFolder(files, async (cwd) => {
      for (const mode of modes) {
        const words = ["run", "main.js", "--globals=a.yaml", `--mode=${mode}`];
        expect((await goccia(words, { cwd })).stdout).to.equal('[12,12,"!cm"]\n');
      }
    });
  });
});

describe("files as people save them", () => {
  it("are imported alike on three backends and in a bundle, which holds no parser", async () => {
    const saved = everyForm(Object.keys(samples));
    const main = saved.map(
      ({ name }, index) => `import * as file${index} from "./${name}";
        console.log(JSON.stringify(Object.entries(file${index}).sort()));`,
    );
    const expected = saved.map(
      ({ format }) => `${JSON.stringify(Object.entries(samples[format][1]).sort())}\n`,
    );
    await inTemporaryFolder({ ...filesOf(saved), "main.js": main.join("\n") }, async (cwd) => {
      for (const mode of modes) {
        expect(await goccia(["run", "main.js", `--mode=${mode}`], { cwd })).to.include({
          stderr: "",
          stdout: expected.join(""),
        });
      }
      await goccia(["build", "main.js", "-o", "out.mjs"], { cwd });
      expect(await node(["out.mjs"], { cwd })).to.include({
        stderr: "",
        stdout: expected.join(""),
      });
      expect(readFileSync(join(cwd, "out.mjs"), "utf8")).not.to.include("$shim");
    });
  });

  it("keep the order of their rows", async () => {
    const ids = Array.from({ length: 12 }, (_, index) => index);
    const files = {
      "rows.csv": `id\n${ids.join("\n")}`,
      "main.js": `import * as rows from "./rows.csv"; console.log(Object.values(rows).map((row) => row.id).join());`,
    };
    const { stdout } = await inTemporaryFolder(files, (cwd) => goccia(["run", "main.js"], { cwd }));
    expect(stdout).to.equal(`${ids}\n`);
  });

  it("give --globals alike, a later one replacing an earlier", async () => {
    const texts = {
      json: (name) => `{\n"${name}": "é",\n"last": "${name}"\n}\n`,
      json5: (name) => `{ // globals\n${name}: 'é', last: '${name}' }\n`,
      toml: (name) => `${name} = "é"\nlast = "${name}"\n`,
      yaml: (name) => `${name}: é\nlast: ${name}\n`,
    };
    const saved = everyForm(Object.keys(texts), "globals", (format, index) =>
      texts[format](`${format}_${index}`),
    );
    const names = saved.map(
      ({ name, format }) => `${format}_${name.slice(format.length, name.indexOf("/"))}`,
    );
    const { stdout, stderr } = await inTemporaryFolder(filesOf(saved), (cwd) =>
      goccia(["run", ...saved.map(({ name }) => `--globals=${name}`)], {
        cwd,
        input: `console.log([${names}].join(""), last);`,
      }),
    );
    expect(stderr + stdout).to.equal(`${"é".repeat(saved.length)} ${names.at(-1)}\n`);
  });

  it("give config alike", async () => {
    const texts = {
      json: '{\n"compat-var": true\n}\n',
      json5: "{ // config\n'compat-var': true }\n",
      toml: "# config\ncompat-var = true\n",
    };
    const saved = everyForm(Object.keys(texts), "goccia", (format) => texts[format]);
    const programs = saved.map(({ name }) => [
      name.replace(/goccia\.\w+$/, "main.js"),
      "var a = 1; console.log(a);",
    ]);
    const { stdout, stderr } = await inTemporaryFolder(
      { ...filesOf(saved), ...Object.fromEntries(programs) },
      (cwd) => goccia(["run", "--jobs=1", ...programs.map(([name]) => name)], { cwd }),
    );
    expect(stderr + stdout).to.equal("1\n".repeat(saved.length));
  });

  it("give a text file's content with line feeds, and frozen metadata", () => {
    const { content, metadata } = exportsOf(
      "docs/Notes.MD",
      Buffer.from("\ufeffé\r\nb\r", "utf16le"),
    );
    expect(content).to.equal("é\nb\n");
    expect(metadata).to.be.frozen.and.deep.equal({
      kind: "text",
      path: "docs/Notes.MD",
      fileName: "Notes.MD",
      extension: ".md",
      byteLength: 12,
    });
  });

  const row = { 0: { a: "1,5", b: "x" } };
  const tables = {
    semicolons: ["t.csv", "a;b\n1,5;x\n", row],
    "Excel's sep= line": ["t.csv", "sep=|\na|b\n1,5|x\n", row],
    tabs: ["t.csv", "a\tb\n1,5\tx\n", row],
    "spaces after the commas": ["t.csv", 'a, b\n"1,5", "x"\n', row],
    "empty rows and columns": ["t.csv", '\n,,,\na,,b,\n"1,5",,x,\n,,,\n,,,\n', row],
    "a comma in a name among semicolons": [
      "t.csv",
      "a, kg;b;c\n1,5;2;3\n",
      { 0: { "a, kg": "1,5", b: "2", c: "3" } },
    ],
    "one column with an empty value": [
      "t.csv",
      "a\n1\n\n2\n\n",
      { 0: { a: "1" }, 1: { a: "" }, 2: { a: "2" } },
    ],
    "an unnamed index": ["t.csv", ",a\n0,x\n", { 0: { "": "0", a: "x" } }],
    "a spreadsheet's quotes": [
      "t.tsv",
      'a\tb\n"x ""y"""\tC:\\new\n',
      { 0: { a: 'x "y"', b: "C:\\new" } },
    ],
    "quotes that are text": ["t.tsv", 'a\tb\n"x"\t"y" z\n', { 0: { a: '"x"', b: '"y" z' } }],
  };
  for (const [form, [name, text, expected]] of Object.entries(tables)) {
    it(`reads ${name.slice(2)} with ${form}`, () =>
      expect(exportsOf(name, text)).to.deep.equal(expected));
  }

  it("keeps YAML's sharing, cycles, tags and special numbers", () => {
    const { a, b, c, d } = exportsOf(
      "t.yaml",
      "a: &a !list [*a, .inf]\nb: *a\nc: !Ref name\nd: -0.0",
    );
    expect([a === b, a[0] === a, a[1], a.tagName, c.tagName, `${c}`, d]).to.deep.equal([
      true,
      true,
      Infinity,
      "!list",
      "!Ref",
      "name",
      -0,
    ]);
  });

  const laughs = Array.from(
    { length: 9 },
    (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level}, `.repeat(10)}]`,
  );
  const refusals = [
    ["t.csv", "Sales, by month;;\n\na;b;c\n1;2;3\n", "line 1: the first row has 1 cell"],
    [
      "t.csv",
      "Sales\na,b\n1,2\n",
      "line 1: the first row has 1 cell and a later one has 2; remove any title",
    ],
    ["t.csv", "a,b,a\n1,2,3\n", 'line 1: the column name "a" is repeated'],
    ["t.csv", "a,,c\n1,2,3\n", "line 1: column 2 has no name"],
    ["t.csv", 'a,b\n"1\n",2\n3,4,5\n', "line 4: the row has 3 cells and the header 2"],
    ["t.csv", "a,b\n1,2\n3;4\n", "line 3: the row has 1 cell"],
    ["t.csv", "a,b\n1,2\na,b\n", "line 3: the header is repeated"],
    ["t.csv", 'a,b\n1,"2\n', "line 2: a quoted field is never closed"],
    ["t.csv", "a,b;c\n1,2;3\n", 'line 1: the delimiter could be "," or ";"'],
    ["t.csv", Buffer.from("name\nZo\xeb\n", "latin1"), "line 2 is not valid UTF-8"],
    ["t.tsv", "a,b\n1,2\n", "line 1: it has no tabs"],
    ["t.json", '{\n"a": 1,\n}', "line 2: JSON has no trailing commas"],
    ["t.json", '{\n// note\n"a": 1}', "line 2: JSON has no comments"],
    ["t.json", '{"a": 1}\n{"a": 2}', "line 2: expected the end of the file"],
    ["t.jsonl", "1\n\n{\n", "line 3: "],
    ["t.json5", "{\na: }", "line 2: invalid character '}'"],
    ["t.toml", "a = 1\nb = 2023-02-30", "line 2: 2023-02-30 is not a date"],
    ["t.yaml", "a: 1\na: 2", 'line 2: the key "a" is repeated'],
    [
      "t.yaml",
      ["a0: &a0 x", ...laughs].join("\n"),
      "line 7: its aliases stand for more than 1,000,000 values",
    ],
    ...["json", "json5", "jsonl", "yaml"].map((format) => [
      `t.${format}`,
      "[".repeat(100_000),
      "line 1: the data is nested more than 500",
    ]),
    ["t.toml", `a = ${"[".repeat(100_000)}`, "line 1: the data is nested more than 500"],
    ["t.toml", `${"a.".repeat(20_000)}a = 1`, "the data is nested more than 500"],
  ];
  for (const [name, content, cause] of refusals) {
    it(`refuses ${name.slice(2)}, saying ${cause}`, () => {
      expect(() => exportsOf(name, content)).to.throw(`Cannot read '${name}': ${cause}`);
    });
  }

  it("reads data that is nested 500 levels deep", () => {
    const text = "[".repeat(500) + "]".repeat(500);
    for (const format of ["json", "json5", "yaml"]) {
      expect(JSON.stringify(exportsOf(`t.${format}`, text)[0])).to.equal(text.slice(1, -1));
    }
  });
});

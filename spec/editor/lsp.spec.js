import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { Editor } from "./client.js";

const shapes = `export type Shape =
  | { kind: "circle"; radius: number }
  | { kind: "square"; side: number; label: string };

export const area = (shape: Shape): number => match (shape) {
  { kind: "circle", const radius }: Math.PI * radius ** 2;
  { kind: "square", side: const length }: length * length;
};
`;

const main = `import { area, type Shape } from "./shapes.ts";

const shapes: Shape[] = [{ kind: "circle", radius: 2 }];
for (const shape is { kind: "circle" } of shapes) console.log(area(shape), shape.radius);
`;

describe("goccia lsp", () => {
  let editor, folder;
  const write = (files) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  };

  before(async () => {
    folder = join(realpathSync(mkdtempSync(join(tmpdir(), "goccia-"))), "my próject");
    write({ "shapes.ts": shapes, "main.ts": main, "rates.yaml": "tax: 0.2\nname: low\n" });
    editor = await Editor.start(folder);
  });

  afterEach(() => editor.closeAll());

  after(async () => {
    const status = await editor.stop();
    rmSync(dirname(folder), { recursive: true, force: true });
    expect(status).to.equal(0);
    expect(editor.errors).not.to.match(/^\s+at /m);
  });

  const histories = {
    "as it is opened": (name) => editor.open(name),
    "after edits with emoji and CRLF": async (name) => {
      await editor.open(name, editor.textOf(name).replaceAll("\n", "\r\n"));
      await editor.diagnostics(name);
      await editor.type(name, "", "// 👩‍💻 one\r\n/* 🎉\r\n */ ");
      const places =
        name === "main.ts" ? ["for (", "area(shape)"] : ['{ kind: "square", s', "Math"];
      for (const place of places) await editor.type(name, place, "/* 😀😀 */ ");
    },
  };

  for (const [title, open] of Object.entries(histories)) {
    describe(`on a file ${title}`, () => {
      it("sends lint and type errors as one types, and takes them back", async () => {
        await open("shapes.ts");
        expect(await editor.problems("shapes.ts")).to.deep.equal([]);
        await editor.type("shapes.ts", "length * length‸", ".size + Number(length == 1)");
        expect(editor.summaryOf("shapes.ts", await editor.published("shapes.ts"))).to.deep.equal([
          "2339 size",
          "no-loose-equality ==",
        ]);
        await editor.type("shapes.ts", "length * length‸", "; //");
        expect(await editor.published("shapes.ts")).to.deep.equal([]);
      });

      it("repairs one violation, or all", async () => {
        await open("main.ts");
        await editor.type("main.ts", "const shapes", 'var a = "😀"; var b = a;\n');
        const before = editor.textOf("main.ts");
        const [one] = await editor.actions("main.ts", "var b");
        expect(one).to.include({ kind: "quickfix", isPreferred: true });
        await editor.apply(one.edit);
        expect(editor.textOf("main.ts")).to.equal(before.replace("var b", "const b"));
        await editor.type("main.ts", "const shapes", "console.log(typeof b == 'string')\n");
        const [all, ...others] = await editor.actions("main.ts", "", ["source.fixAll"]);
        expect(others).to.deep.equal([]);
        await editor.apply(all.edit);
        expect(editor.textOf("main.ts")).to.equal(
          before
            .replaceAll("var ", "const ")
            .replace("const shapes", "console.log(typeof b === 'string');\nconst shapes"),
        );
      });

      it("shows the narrowed type of a pattern's binding", async () => {
        await open("shapes.ts");
        const { contents, range } = await editor.askAt("hover", "shapes.ts", "const len‸gth");
        expect(contents.value).to.include("const length: number");
        expect(editor.textAt("shapes.ts", range)).to.equal("length");
        expect(await editor.hover("shapes.ts", "const ra‸dius")).to.equal(
          "```typescript\nconst radius: number\n```",
        );
      });

      it("renames across files, of which one is not open", async () => {
        await open("shapes.ts");
        const before = editor.textOf("shapes.ts");
        await editor.rename("shapes.ts", "const ‸area", "surface");
        expect(editor.textOf("shapes.ts")).to.equal(before.replace("area", "surface"));
        expect(editor.textOf("main.ts")).to.equal(main.replaceAll("area", "surface"));
        // Neither is saved yet.
        expect(await editor.problems("main.ts")).to.deep.equal([]);
      });

      it("renames a property, in patterns too", async () => {
        for (const name of ["shapes.ts", "main.ts"]) await open(name);
        const before = ["shapes.ts", "main.ts"].map((name) => editor.textOf(name));
        await editor.rename("main.ts", "shape.‸radius", "size");
        await editor.rename("main.ts", "is { ‸kind", "form");
        expect(editor.textOf("shapes.ts")).to.equal(
          before[0]
            .replace("radius:", "size:")
            .replace("const radius", "size: const radius")
            .replaceAll("kind", "form"),
        );
        expect(editor.textOf("main.ts")).to.equal(
          before[1].replaceAll("radius", "size").replaceAll("kind", "form"),
        );
      });

      it("goes to a definition in another file, and in a pattern", async () => {
        for (const name of ["shapes.ts", "main.ts"]) await open(name);
        const [link] = await editor.askAt("definition", "main.ts", "ar‸ea(shape)");
        expect(editor.nameOf(link.targetUri)).to.equal("shapes.ts");
        expect(link.targetSelectionRange.start).to.deep.equal(
          editor.positionOf("shapes.ts", "area"),
        );
        const [inner] = await editor.askAt("definition", "shapes.ts", "* len‸gth");
        expect(inner.targetSelectionRange.start).to.deep.equal(
          editor.positionOf("shapes.ts", "const ‸length"),
        );
      });
    });
  }

  it("renames a variable and keeps the key that it was named after", async () => {
    const head = "declare const a: { b: number; c: number }, c: number;\n";
    for (const [before, place, after] of [
      ["if (a is { const b }) b;", "const ‸b", "if (a is { b: const z }) z;"],
      ["if (a is { const b }) b;", ") ‸b", "if (a is { b: const z }) z;"],
      ["if (a is { const b }) ({ b });", "const ‸b", "if (a is { b: const z }) ({ b: z });"],
      [
        "match (a) { { const b } or { c: const b } if (b > 1): b; default: 0; };",
        "): ‸b",
        "match (a) { { b: const z } or { c: const z } if (z > 1): z; default: 0; };",
      ],
    ]) {
      await editor.open("one.ts", head + before);
      await editor.rename("one.ts", place, "z");
      expect(editor.textOf("one.ts")).to.equal(head + after);
    }
    await editor.open("one.tsx", "const b = 1, a = { b }; <p {b} />; a is { b };");
    await editor.rename("one.tsx", "const ‸b", "z");
    expect(editor.textOf("one.tsx")).to.equal(
      "const z = 1, a = { b: z }; <p b={z} />; a is { b: z };",
    );
  });

  it("reports a member of a union that a match misses", async () => {
    await editor.open("shapes.ts", shapes.replace(/ {2}\{ kind: "square", s.*\n/, ""));
    const [missed, ...others] = await editor.diagnostics("shapes.ts");
    expect(others).to.deep.equal([]);
    expect(missed).to.include({ code: "non-exhaustive-match", source: "goccia" });
    expect(missed.message).to.include("square");
  });

  it("completes, hovers and checks in a half-typed file", async () => {
    await editor.open("shapes.ts", `${shapes}export const wrong: string = 1;\n`);
    await editor.type("shapes.ts", "length * length‸", " + shape.");
    const members = await editor.completions("shapes.ts", "+ shape.‸");
    expect(members.map(({ label }) => label)).to.have.members(["kind", "side", "label"]);
    const { textEdit } = members.find(({ label }) => label === "side");
    expect(await editor.hover("shapes.ts", "const len‸gth")).to.include("length: number");
    const problems = await editor.problems("shapes.ts");
    expect(problems).to.have.length(2);
    expect(problems).to.include("2322 wrong");
    if (textEdit) await editor.edit("shapes.ts", [textEdit]);
    else await editor.type("shapes.ts", "+ shape.‸", "side");
    expect(await editor.problems("shapes.ts")).to.deep.equal(["2322 wrong"]);
  });

  it("completes a clause's names, and none of the projection's", async () => {
    await editor.open("shapes.ts");
    const names = (await editor.completions("shapes.ts", "* le‸ngth")).map(({ label }) => label);
    expect(names).to.include.members(["length", "shape", "area"]);
    expect(names.filter((name) => /^\$|^radius$/.test(name))).to.deep.equal([]);
  });

  it("reports a plain syntax error once", async () => {
    await editor.open("one.ts", "const a = ;\n");
    expect(await editor.problems("one.ts")).to.have.length(1);
  });

  it("offers TypeScript's quick fixes in a clause, and no refactoring", async () => {
    await editor.open("shapes.ts", shapes.replace("Math.PI", "Math.Pi"));
    const actions = await editor.actions("shapes.ts", "Math.P‸i");
    expect(actions.filter(({ kind }) => kind !== "quickfix")).to.deep.equal([]);
    await editor.apply(actions.find(({ title }) => title.includes("'PI'")).edit);
    expect(editor.textOf("shapes.ts")).to.equal(shapes);
  });

  it("knows the types of a data file, and follows the disk", async () => {
    await editor.open(
      "one.ts",
      'import { tax } from "./rates.yaml";\nimport { b } from "./b.ts";\ntax.toFixed(b);',
    );
    expect(await editor.problems("one.ts")).to.have.length(2);
    const [{ targetUri }] = await editor.askAt("definition", "one.ts", "t‸ax.toFixed");
    expect(editor.nameOf(targetUri)).to.equal("rates.yaml");
    write({ "rates.yaml": "tax: none\n", "b.ts": "export const b = 1;\n" });
    await editor.connection.sendNotification("textDocument/didSave", {
      textDocument: { uri: editor.uriOf("one.ts") },
    });
    expect(await editor.problems("one.ts")).to.deep.equal(["2551 toFixed"]);
  });

  it("obeys the nearest goccia.json and tsconfig.json, and says when one is wrong", async () => {
    write({
      "loose/goccia.json": '{ "compat-var": true }',
      "loose/tsconfig.json": '{ "compilerOptions": { "strict": false, "lib": ["ES2022"] } }',
      "loose/a.ts": "export var a: string = null;\nexport const b: string = 1;\n",
    });
    await editor.open("loose/a.ts");
    expect(await editor.problems("loose/a.ts")).to.deep.equal(["2322 b"]);
    write({ "loose/goccia.json": '{ "compat-bar": true }' });
    const messages = (await editor.diagnostics("loose/a.ts")).map(({ message }) => message);
    expect(messages.join()).to.match(/goccia\.json:1:\d+: .*compat-bar/);
  });

  it("serves a buffer that has no file", async () => {
    await editor.open("untitled:Untitled-1", "var a = [1] is [const b] ? b.size : 0;", "goccia");
    expect(await editor.problems("untitled:Untitled-1")).to.deep.equal(["no-var var", "2339 size"]);
  });

  it("formats by the project's Prettier config, and keeps the line ends", async () => {
    write({ "styled/.prettierrc": "singleQuote: true\nplugins: [goccia/prettier]\n" });
    await editor.open("styled/a.ts", '// 😀\r\nconst a=match(1){1:"😀";default:2}\r\n');
    expect(await editor.format("styled/a.ts")).to.equal(
      "// 😀\r\nconst a = match (1) {\r\n  1: '😀';\r\n  default: 2;\r\n};\r\n",
    );
  });

  it("formats neither an ignored file nor a half-typed one", async () => {
    write({ ".prettierignore": "kept.ts\n" });
    for (const [name, text] of [
      ["kept.ts", "a  is  b"],
      ["one.ts", "match  (a) { 1: "],
    ]) {
      await editor.open(name, text);
      expect(await editor.format(name)).to.equal(text);
    }
  });
});

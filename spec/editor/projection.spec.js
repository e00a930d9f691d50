import { expect } from "chai";
import typescript from "typescript";
import { sourceSpanOf } from "../../dist/toolchain/projection/code.js";
import { projectToTypeScript } from "../../dist/toolchain/projection/projection.js";
import { corners, generatedSources, sourcesIn } from "./samples.js";

const syntaxErrorsIn = (text, name) =>
  typescript
    .createSourceFile(name.replace(/\.m?jsx?$/, ".tsx"), text, typescript.ScriptTarget.ESNext)
    .parseDiagnostics.map(
      ({ messageText, start }) =>
        `${messageText} ${text.slice(Math.max(start - 60, 0), start + 30)}`,
    );

describe("the projection to TypeScript", () => {
  const samples = [
    ...sourcesIn("spec/fixtures/language/matching", "spec/fixtures/checking"),
    ...corners,
    ...generatedSources(),
  ];

  it("is the source itself where that has none of Goccia's syntax", () => {
    for (const [name, text] of sourcesIn("compiler/syntax/parser"))
      expect(projectToTypeScript(text, name).text, name).to.equal(text);
  });

  it("is TypeScript, for every form", () => {
    for (const [name, source] of samples) {
      const { text, failure } = projectToTypeScript(source, name);
      expect(failure, name).to.equal(null);
      expect(syntaxErrorsIn(text, name), name).to.deep.equal([]);
    }
  });

  it("maps each name that the source uses back to its place", () => {
    const ownWords = /^(?:match|is|and|or|not|as|if|default|const|let|await|_)$/;
    for (const [name, source] of samples) {
      const projection = projectToTypeScript(source, name);
      for (const { 0: word, index } of source.matchAll(/(?<![\w@])[a-z_]\w*/gi)) {
        if (ownWords.test(word)) continue;
        const copy = projection.copies.find(
          ({ start, end }) => start <= index && index + word.length <= end,
        );
        expect(copy, `${name}: ${source.slice(index - 30, index + 30)}`).to.be.an("object");
        const start = copy.generatedStart + index - copy.start;
        expect(projection.text.startsWith(word, start)).to.equal(true);
        expect(sourceSpanOf(projection, { start, end: start + word.length }).end).to.be.at.least(
          index + word.length,
        );
      }
    }
  });

  it("gets over what is half typed", () => {
    const halves = [
      "match (a) { { b: const c }: c. };",
      "match (a) {\n  { b: const c }: c.\n  default: 1;\n};",
      "match (a) {\n  { b: const c }: \n};",
      "match (a) {\n  { b: const c }\n  default: 1;\n};",
      "match (a) {\n  { b: const c }: f(c,\n};",
      'match (a) {\n  { b: const c }: "text\n};',
      "const f = () => { if (a is { b: const c }) { g(c",
      "if (a is { b: const c }) c;\nconst d = a is ",
      "const x = @#!;\nif (a is { b: const c }) c;",
    ];
    for (const source of halves) {
      const { text, failure, copies } = projectToTypeScript(source, "a.ts");
      expect(failure, source).to.not.equal(null);
      expect(text, source).to.include("const c = ");
      for (const { start, end, generatedStart } of copies) {
        const copied = text.slice(generatedStart, generatedStart + end - start);
        for (const { 0: character, index } of copied.matchAll(/\S/g))
          expect(source[start + index], source).to.equal(character);
      }
    }
  });

  it("never throws, wherever a text is cut off", () => {
    for (const [name, source] of corners) {
      for (let end = 0; end < source.length; end += 3)
        expect(projectToTypeScript(source.slice(0, end), name).text).to.be.a("string");
    }
  });
});

import { expect } from "chai";
import { walk } from "../../dist/compiler/syntax/traverse.js";
import { examineText } from "./support.js";

/** The identifier that the text marks with a `§` before it. */
const marked = (text) => {
  const { module, diagnostics } = examineText(text.replace("§", ""), { compat: "all" });
  expect(diagnostics).to.deep.equal([]);
  let found;
  walk(module.program, (node) => {
    if (node.type === "Identifier" && node.start === text.indexOf("§")) found = node;
  });
  return found;
};

describe("scopes", () => {
  it("marks every reference that can meet a dead zone", () => {
    const texts = [
      "§a; let a;",
      "let a = §a;",
      "const f = () => §a; let a;",
      "let a; function f() { §a; }",
      "switch (x) { case 1: let a; case 2: §a; }",
      "for (const a of §a) {}",
      "(b = §a, a) => {};",
      "const [b = §a, a] = c;",
      "class a { [§a]() {} }",
      "class a { @d m() { §a; } }",
      "import { a } from 'a'; §a;",
      "enum E { B = §a, a = 1 }",
    ];
    for (const text of texts) expect(marked(text).mayBeUninitialised, text).to.equal(true);
  });

  it("spares the references that cannot", () => {
    const texts = [
      "let a; §a;",
      "let a; () => §a;",
      "const a = () => §a;",
      "§a; var a;",
      "(a, b = §a) => {};",
      "class a { m() { §a; } }",
    ];
    for (const text of texts) expect(marked(text).mayBeUninitialised, text).to.equal(false);
  });

  it("shows a pattern's names only to the code that it governs", () => {
    for (const text of [
      "if (x is const a) §a;",
      "x is const a && §a;",
      "x is [const a, §a];",
      "(match (x) { [const a] or const a: §a; });",
    ]) {
      expect(marked(text).binding.declaration.type, text).to.equal("BindingMatchPattern");
    }
    for (const text of [
      "if (x is const a); else §a;",
      "x is const a || §a;",
      "x is const a; §a;",
      "(match (x) { [const a]: 1; _: §a; });",
    ]) {
      expect(marked(text).binding, text).to.equal(null);
    }
  });

  it("notes what is captured and assigned", () => {
    expect(marked("let a; () => §a++;").binding).to.include({ captured: true, assigned: true });
    expect(marked("let a; { §a; }").binding).to.include({ captured: false, assigned: false });
  });

  it("keeps a body's variables from the parameters' defaults", () => {
    expect(marked("let a; (b = () => §a) => { var a; };").binding.kind).to.equal("let");
  });
});

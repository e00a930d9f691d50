import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as acorn from "acorn";
import { expect } from "chai";
import { examine } from "../../dist/compiler/check.js";
import { SourceFile } from "../../dist/compiler/diagnostics/source-file.js";
import { CompactOutput } from "../../dist/compiler/emit/minify/compact-output.js";
import { printStatements } from "../../dist/compiler/emit/print.js";
import { Output } from "../../dist/compiler/emit/printer/output.js";
import { compatFeatures, defaultLanguageOptions } from "../../dist/compiler/options.js";
import { root } from "../support/index.js";

const options = { ...defaultLanguageOptions, compat: compatFeatures };

/** acorn's tree, without what only says how the text was spelled. */
const treeOf = (text) =>
  JSON.stringify(
    acorn.parse(text, { ecmaVersion: "latest", sourceType: "module" }),
    function (key, value) {
      const isSpelling = key === "raw" && (this.type === "Literal" || this.cooked !== null);
      if (isSpelling || ["start", "end", "directive", "shorthand"].includes(key)) return undefined;
      return typeof value === "bigint" ? String(value) : value;
    },
  );

/** Both layouts of a text, or none if it is no strict module. */
const layoutsOf = (text) => {
  const { module, diagnostics } = examine(new SourceFile("text.mjs", text), options);
  if (diagnostics.length > 0) return [];
  return [new Output(), new CompactOutput()].map((output) => {
    output.source = module.file;
    printStatements(output, module.program.body);
    return output.text;
  });
};

const treacherous = String.raw`
  (a, b) ? (c, d) : (e = f); (a ? b : c) ? d : e; (() => {}) ? 1 : 2; (a = b).c;
  (a ?? b) || c; a ?? (b && c); (a || b) ?? c; a ?? (b ?? c); a - (b - c); a / (b * c);
  (-a) ** b; (a ** b) ** c; a ** -b; (await a) ** 2; -(a ** b); (a++) ** 2;
  - -a; + +a; - --a; a + +b; a - -b; a++ + ++b; a-- > b; a < !--b; !(a in b); typeof (() => 1);
  a / /b/; /a/ / b; /a/ in b; /a/g instanceof b; a < /script/; / a /.test(b); a ? .5 : 1;
  new (a())(); new (a.b().c)(); new (a()${"``"})(); new (import("a"))(); (new a).b; new (a?.b)();
  (a?.b).c; (a?.b)(); (a?.b.c)${"``"}; a?.[b]?.(c); 1..a; 1e21.a; 1n.a; 1e999; 0.0000001;
  ({}).a; ({} = a); (function () {})(); (class {}).a; (async function* () {}); () => ({}).a;
  () => ({} = a); () => (a, b); async () => {}; [, a, , ]; [,]; ({ __proto__, a: (b, c), [(d, e)]: f });
  for (let a = (b in c); ;); for ((a in b) ? 1 : 2; ;); for ((async) of a); for (a of (b, c));
  if (a) { if (b) c; } else d; if (a) { while (b) if (c) d; } else e; if (a) b; else if (c) d; else;
  function g(a = 1) { ("use strict"); return (a, b); } function* h() { (yield) ? yield a : yield* (a, b); }
  class A extends (a, b) { static; get; async; static async *[a]() {} #a; static { #a in b; } "a b" = 1; }
  class B extends (() => {}) {} class C extends a?.b {} a: for (;;) { continue a; } do a; while (b);
  "</script> <!-- \u2028 \ud800 ' \" \0"; ${"` a ${b} ${` c `} </script> \\``"};
  export default (function () {}); export * as "a b" from "a" with { type: "json" };
  import d, * as i from "a"; import j, { "a b" as k } from "a"; import "a"; export { k as "c d" };
`;

describe("the printer", () => {
  it("keeps the tree where parentheses and spaces matter", () => {
    for (const line of treacherous.trim().split("\n")) {
      const layouts = layoutsOf(line);
      expect(layouts, line).to.have.length(2);
      for (const text of layouts) {
        expect(treeOf(text), text).to.equal(treeOf(line));
        expect(text).not.to.match(/<\/script|<!--/);
      }
    }
  });

  it("keeps the tree of each module of test262-parser-tests", () => {
    const folder = join(root, "node_modules", "test262-parser-tests", "pass");
    let count = 0;
    for (const name of readdirSync(folder)) {
      const source = readFileSync(join(folder, name), "utf8");
      for (const text of layoutsOf(source)) {
        expect(treeOf(text), name).to.equal(treeOf(source));
        count++;
      }
    }
    expect(count).to.be.above(3000);
  });
});

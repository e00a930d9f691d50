// The extension's grammar, under VS Code's own tokenizer and on top of TypeScript's grammar.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect } from "chai";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { root } from "../support/cli.js";
import { sourcesIn } from "./samples.js";

const require = createRequire(import.meta.url);
const readJson = (...parts) => JSON.parse(readFileSync(join(root, ...parts), "utf8"));
const { grammars } = readJson("integrations/vscode/manifest.json").contributes;
const standard = { "source.ts": "typescript", "source.tsx": "tsx" };

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async (scope) => {
    const own = grammars.find(({ scopeName }) => scopeName === scope);
    if (own) return readJson("integrations/vscode", own.path);
    return scope in standard
      ? readJson(`node_modules/tm-grammars/grammars/${standard[scope]}.json`)
      : null;
  },
  getInjections: (scope) =>
    grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
});

const tokenize = async (text, scope = "source.goccia") => {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      word: line.slice(startIndex, endIndex).trim(),
      scope: scopes.at(-1),
    }));
  });
  return { tokens, depth: state.depth };
};

const ownKeywords = async (text, scope) =>
  (await tokenize(text, scope)).tokens
    .filter((token) => /^(?:keyword|storage).*goccia$/.test(token.scope))
    .map(({ word }) => word)
    .join(" ");

describe("the VS Code extension's grammar", () => {
  it("colours match, is and the words of patterns", async () => {
    for (const [text, expected] of [
      [
        "const a = match (f(b)) {\n  { c: const d } if (d): 1;\n  not 2 or 3: 4;\n  default: 5;\n};",
        "match const if not or default",
      ],
      [
        "match (a) { [const b, ...]: match (b) { >= 1 as const c: c; }; };",
        "match const ... match >= as const",
      ],
      ["if (a.b is { c: 1 } and D && e) f();", "is and"],
      ["for (const a is [const b] of c) {}\ntry {} catch (e is E or F) {}", "is const is or"],
      ["`${match (a) { default: b is c; }}`;", "match default is"],
      ["f(a, match (b) { default: 1; });", "match default"],
    ])
      expect(await ownKeywords(text), text).to.equal(expected);
  });

  it("colours them around and within JSX", async () => {
    const text = "const a = match (b) { 1: <p>this is {b is 1}</p>; default: <i />; };";
    expect(await ownKeywords(text, "source.goccia.jsx")).to.equal("match is default");
    const { tokens } = await tokenize(text, "source.goccia.jsx");
    expect(tokens.find(({ word }) => word === "p").scope).to.match(/^entity\.name\.tag/);
  });

  it("leaves those words alone where they are names, types or text", async () => {
    for (const text of [
      "const match = a.match(/b/), is = Object.is(a, b); match(a); const { is: c } = d;",
      "class A { match(b) { return is (b); } }\nconst c = { match(d) {} };",
      "const f = (a): a is string => true; // this is match (a) {\n'this is it'; `it is ${a} is b`;",
    ])
      expect(await ownKeywords(text), text).to.equal("");
  });

  it("is back at the top level at the end of each program", async () => {
    for (const [name, text] of sourcesIn(
      "spec/fixtures/language/matching",
      "spec/fixtures/checking",
    )) {
      const scope = /\.m?ts$/.test(name) ? "source.goccia" : "source.goccia.jsx";
      expect((await tokenize(text, scope)).depth, name).to.equal(1);
    }
  });
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import typescript from "typescript";
import { root } from "../support/cli.js";
import { codesOf, examineText, treeOf } from "./support.js";

const erase = (text) =>
  typescript.transpileModule(text, {
    compilerOptions: { target: "esnext", module: "preserve", verbatimModuleSyntax: true },
  }).outputText;

/** Each is erased as TypeScript erases it, in a file of any kind. */
const erasable = [
  "const a: Map<string, Array<number[]>>= b;",
  "let a!: number, b: typeof import('x').y<z>;",
  "const a = <T,>(b?: T, ...c: T[]): b is T => b! as unknown as T satisfies U;",
  "const a = async <const T extends { b: 1 } = never>({ b }: T = c): Promise<void> => {};",
  "const a = (b): asserts b is string => {}, c = (d): (() => void) => d;",
  "a = new Map<string, number[]>();",
  "const a = new Map<string, number>(b);",
  "a<B[]>(c); a?.<B>(c); a<<T>(b: T) => void>(c); a<B[]>`c`;",
  "const a = b<C>;",
  "a!.b![c]!(); a?.b!.c; (a as B) = 1; (a as B).c++;",
  "a ? (b): C => d : e;",
  "a(b as number < 3, b as any << 1, b satisfies string < c, b as number.c<D>);",
  "type A = (<T>() => T extends B ? 1 : 2) extends <T>() => T extends C ? 1 : 2 ? true : false; a;",
  "type A = readonly (readonly 1[])[] | keyof -1; interface is<T> {} function a(asserts): asserts is string {}",
  "import type A = require('a'); export as namespace B; namespace C.D { export type E = 1; } a;",
  "a ? (b?: C) => d : e;",
  "type A<T> = T extends (infer U extends string)[] ? `${U}-` : { readonly [K in keyof T as `a${K}`]-?: T[K] }; a;",
  "type A = | [a: 1, b?: -2, ...c: 3n[]] | (abstract new () => B) | (<T>() => T extends 1 ? 2 : 3); a;",
  "interface A<in out T> extends B<T>, C { (a): b; new (a): b; get a(): b; [a: string]: b; a?<T>(...arguments): b } a;",
  "declare const a: 1; declare function b(): void; declare class C { d(): void; } declare enum E { F } a;",
  "declare module 'a' { export = b; } declare global { var c: 1; } declare namespace D.E { const f: 1; } a;",
  "abstract class A<T> extends B<T> implements C, D<T> { abstract a(): void; declare b: 1; private static readonly c?: 1 = 1; [d: string]: 1; e!: 1; override f(this: A): void; f<T>(a?) {} }",
  "class A { public; private() {} static static; readonly = 1; declare; get<T>() {} abstract?: 1; }",
  "function a(b: 1): 1; function a(b) {} try {} catch (c: unknown) {}",
  "import type A from 'a'; import type { B } from 'b'; import { type C, type as d, type as as e } from 'c'; d, e;",
  "export type { A } from 'a'; export type * from 'b'; export { type C, d } from 'c'; export interface E {}",
];

describe("reading TypeScript", () => {
  for (const fileName of ["a.ts", "a.tsx", "a.js"]) {
    it(`erases types as TypeScript does, in ${fileName}`, () => {
      for (const text of erasable)
        expect(treeOf(text, fileName), text).to.deep.equal(treeOf(erase(text), "a.js"));
    });
  }

  it("erases the parser's own types as TypeScript does", () => {
    const folder = join(root, "compiler", "syntax", "parser");
    for (const name of readdirSync(folder)) {
      const text = readFileSync(join(folder, name), "utf8");
      expect(treeOf(text, name), name).to.deep.equal(treeOf(erase(text), "a.js"));
    }
  });

  it("keeps ECMAScript's meaning outside TypeScript files", () => {
    const pairs = [
      ["f(a < b, c > (d));", "f((a < b), (c > d));"],
      ["a<b>(c);", "(a < b) > c;"],
      ["x ? a ? (b) : c => d : e;", "x ? (a ? b : (c) => d) : e;"],
      ["switch (a) { case (b): c => d; }", "switch (a) { case b: (c) => d; }"],
      ["new Set<a[]>(() => { b<c>(d); });", "new Set(() => { (b < c) > d; });"],
    ];
    for (const [text, meaning] of pairs)
      expect(treeOf(text, "a.js"), text).to.deep.equal(treeOf(meaning, "a.js"));
    expect(treeOf("f(a < b, c > (d));", "a.ts")).to.deep.equal(treeOf("f(a(d));", "a.ts"));
  });

  it("takes no comparison for type arguments", () => {
    for (const text of [
      "f(a < b, c >= d);",
      "a < b >> c;",
      "a < b > c;",
      "a < b > -c;",
      "a < b || c > (d);",
      "a < (b >>= c);",
    ]) {
      expect(treeOf(text, "a.ts"), text).to.deep.equal(treeOf(text, "a.js"));
    }
  });

  it("rejects what cannot be erased, all in one run", () => {
    const text = `namespace A { export const a = 1; }
      class B { constructor(private readonly b) {} }
      const c = <number>d;
      enum E { F }
      import g = require("g");
      const h = <b>text</b>;`;
    expect(codesOf(text, { fileName: "a.ts" })).to.deep.equal([
      "no-namespace",
      "no-parameter-property",
      "no-angle-bracket-cast",
      "enum-needs-initialiser",
      "no-import-equals",
      "jsx-in-ts-file",
    ]);
  });

  it("drops the imports and exports that name only types", () => {
    const text = `import { A, b, c } from "a"; interface D {} const e: A = b; export { D, e }; declare const f: 1;`;
    const { record, ambientNames } = examineText(text, { fileName: "a.ts" }).module;
    expect(record.imports.map(({ localName }) => localName)).to.deep.equal(["b", "c"]);
    expect(record.localExports.map(({ exportName }) => exportName)).to.deep.equal(["e"]);
    expect(record.typeExports).to.deep.equal(["D"]);
    expect([...ambientNames]).to.deep.equal(["f"]);
  });

  it("blames the broken parameter, not the first annotation", () => {
    const text = "const f = (a: number, b c) => a;";
    expect(examineText(text).diagnostics[0].start).to.equal(text.indexOf("c)"));
  });
});

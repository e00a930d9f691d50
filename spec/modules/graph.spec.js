import { expect } from "chai";
import { ModuleGraph, ResolutionError } from "../../dist/compiler/modules/graph.js";
import { bundleOutputOf } from "../support/bundles.js";
import { jobFor } from "../support/index.js";

const graphOf = (files) => new ModuleGraph(jobFor(files).modules);
const entryOf = (files) => graphOf(files).load(Object.keys(files)[0])[0].linked;
const exportsOf = (files) =>
  entryOf(files).exports.map((entry) => Object.values(entry).map(String).join(" "));

describe("the module graph", () => {
  it("traces each export to the variable that holds it", () => {
    const files = {
      "main.js": `export * from "./a.js"; export * from "./b.js"; export const own = 1;`,
      "a.js": `export const own = 2, clash = 2, deep = 2; export * from "./c.js"; export * from "./main.js";`,
      "b.js": `export const clash = 3; export { far, far as near } from "./c.js"; export * as c from "./c.js";`,
      "c.js": `const hidden = 4; export { hidden as far, hidden as deep, hidden as default };`,
    };
    expect(exportsOf(files)).to.deep.equal([
      "c c.js null",
      "deep a.js deep",
      "far c.js hidden",
      "near c.js hidden",
      "own main.js own",
    ]);
  });

  it("drops a type that is only passed on, and rejects one that is used", () => {
    const types = {
      "types.ts": "export interface Shape {} export type Size = 1; export const a = 1;",
    };
    const index = `import { Size } from "./types.ts"; export { Size }; export { Shape, a } from "./types.ts";`;
    expect(exportsOf({ "index.ts": index, ...types })).to.deep.equal(["a types.ts a"]);
    expect(() =>
      entryOf({ "main.ts": `import { Size } from "./types.ts"; Size;`, ...types }),
    ).to.throw(ResolutionError, "as a type, not as a value");
  });

  it("reports each import that leads nowhere, and stays as it was", () => {
    const graph = graphOf({
      "main.js": `import { totl, twice, loop } from "./a.js";`,
      "a.js": `export const total = 1; export * from "./b.js"; export * from "./c.js";`,
      "b.js": "export const twice = 1;",
      "c.js": "export const twice = 1;",
    });
    expect(() => graph.load("main.js"))
      .to.throw(ResolutionError)
      .that.satisfies(({ diagnostics, suggestion }) => {
        const codes = diagnostics.map(({ code }) => code);
        expect(codes).to.deep.equal(["missing-export", "ambiguous-export", "missing-export"]);
        return suggestion === "Did you mean 'total'?";
      });
    expect(graph.modules.size).to.equal(0);
    expect(graph.load("a.js")).to.have.length(3);
  });

  it("rejects a re-export of itself", () => {
    expect(() => entryOf({ "a.js": `export { a } from "./a.js";` })).to.throw(ResolutionError);
  });

  it("knows which modules are in a cycle", () => {
    const imports = { a: "b", b: "c", c: "bd", d: "e", e: "e" };
    const files = Object.entries(imports).map(([name, targets]) => [
      name,
      [...targets].map((target) => `import "./${target}";`).join(""),
    ]);
    const modules = graphOf(Object.fromEntries(files)).load("a");
    const cyclic = modules.filter(({ isInCycle }) => isInCycle).map(({ linked }) => linked.id);
    expect(cyclic).to.have.members(["b", "c", "e"]);
  });

  it("follows a chain of re-exports that is deeper than the stack", async () => {
    const length = 12_000;
    const chain = Array.from({ length }, (_, index) => [
      `${index}.js`,
      `export { value } from "./${index + 1}.js";`,
    ]);
    const files = {
      "main.js": `import { value } from "./0.js"; console.log(value);`,
      ...Object.fromEntries(chain),
      [`${length}.js`]: "export const value = 7;",
    };
    expect(await bundleOutputOf(files)).to.deep.equal(["7"]);
  });
});

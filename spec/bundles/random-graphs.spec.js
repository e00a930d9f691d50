// Random graphs of modules, with cycles, top-level await, errors and names that collide.
// Their bundles must log what the tree-walker does, tick for tick.

import { expect } from "chai";
import fc from "fast-check";
import { bundleOf, splitBundleOf } from "../support/bundles.js";
import { inTemporaryFolder, node, outputOf } from "../support/index.js";

const size = 6;
const index = fc.nat(size - 1);
const rarely = (times) => fc.nat(times).map((number) => number === 1);

const moduleShape = fc.record({
  imports: fc.uniqueArray(index, { maxLength: 3 }),
  namespace: fc.option(index, { freq: 2 }),
  star: fc.option(index, { freq: 2 }),
  awaits: fc.constantFrom(0, 0, 0, 1, 3),
  throws: rarely(14),
});

const sourceOf = ({ imports, namespace, star, awaits, throws }, id, mayAwait) => `
  ${imports.map((other) => `import { value as value${other}, bump as bump${other}, Kind as Kind${other} } from "./${other}.js";`).join("")}
  ${namespace === null ? "" : `import * as all from "./${namespace}.js";`}
  ${star === null ? "" : `export * from "./${star}.js";`}
  const show = (step) => console.log("${id}", step, ...[
    ${imports.map((other) => `() => bump${other}(), () => value${other}, () => Kind${other}.name,`).join("")}
    ${namespace === null ? "" : "() => all.value, () => Object.keys(all).join()"}
  ].map((read) => { try { return read(); } catch (error) { return error.name; } }));
  show("start");
  Promise.resolve().then(() => show("tick")).then(() => show("tock"));
  export let value = ${id * 100};
  ${mayAwait ? 'await 0; show("resumed");'.repeat(awaits) : ""}
  ${throws ? `throw new RangeError("${id}");` : ""}
  export class Kind {}
  export const own${id} = 0;
  export function bump() { return ++value; }
  Promise.resolve().then(() => show("after")).then(() => show("later"));`;

const settle = "for (const _ of Array(40)) await 0;";

/** One root is imported statically where nothing throws, and two more lazily. */
const graph = fc
  .tuple(fc.array(moduleShape, { minLength: size, maxLength: size }), fc.boolean(), index, index)
  .map(([shapes, mayAwait, first, second]) => ({
    "main.js": `
      ${shapes.some(({ throws }) => throws) ? "" : 'import "./0.js";'}
      console.log("main");
      const report = (error) => console.log("failed", error.message);
      ${settle} await import("./${first}.js").catch(report);
      ${settle} await import("./${second}.js").catch(report);
      ${settle} console.log("end");`,
    ...Object.fromEntries(shapes.map((shape, id) => [`${id}.js`, sourceOf(shape, id, mayAwait)])),
  }));

describe("bundles of random module graphs", () => {
  const numRuns = Number(process.env.GOCCIA_GRAPHS ?? 32);
  const graphs = fc.sample(graph, { seed: 2026, numRuns });
  const compat = ["function"];

  it("log what the tree-walker and js mode do", async () => {
    const forms = [
      (files) => ({ "bundle.mjs": bundleOf(files, { compat }).code }),
      (files) => ({ "bundle.mjs": bundleOf(files, { compat, minify: true }).code }),
      (files) => ({ "bundle.mjs": bundleOf(files, { compat, minify: true, shakes: true }).code }),
      (files) => splitBundleOf(files, { compat }),
    ];
    const bundles = graphs.flatMap((files, number) =>
      Object.entries(forms[number % forms.length](files)).map(([name, code]) => [
        `${number}/${name}`,
        code,
      ]),
    );
    const all = graphs.map((_, number) => `await import("./${number}/bundle.mjs");`).join("");
    const { stdout, stderr } = await inTemporaryFolder(
      { ...Object.fromEntries(bundles), "all.mjs": all },
      (cwd) => node(["all.mjs"], { cwd }),
    );
    expect(stderr).to.equal("");
    const logs = stdout.split(/(?<=^end\n)/m).map((log) => log.trimEnd().split("\n"));
    for (const [number, files] of graphs.entries()) {
      const expected = await outputOf(files, { mode: "interpreted", compat });
      expect(logs[number], `bundle ${number}`).to.deep.equal(expected);
      expect(await outputOf(files, { mode: "js", compat }), `js ${number}`).to.deep.equal(expected);
    }
  });
});

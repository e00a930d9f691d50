import { expect } from "chai";
import fc from "fast-check";
import { inTemporaryFolder, itOnEachBackend, node, outputOf } from "../support/index.js";

const size = 5;
const moduleShape = fc.record({
  imports: fc.uniqueArray(fc.nat(size - 1), { maxLength: 3 }),
  awaits: fc.nat(3).map((count) => Math.max(count - 1, 0)),
});
const graphs = fc.sample(fc.array(moduleShape, { minLength: size, maxLength: size }), {
  seed: 262,
  numRuns: 40,
});

const textOf = ({ imports, awaits }, graph, index) =>
  [
    ...imports.map((other) => `import "./${graph}-${other}.mjs";`),
    `console.log("${graph}: start ${index}");`,
    "await null;".repeat(awaits),
    `console.log("${graph}: end ${index}");`,
  ].join("\n");

const files = {
  "main.mjs": graphs.map((_, graph) => `await import("./${graph}-0.mjs");`).join("\n"),
  ...Object.fromEntries(
    graphs.flatMap((modules, graph) =>
      modules.map((shape, index) => [`${graph}-${index}.mjs`, textOf(shape, graph, index)]),
    ),
  ),
};

describe("the linker", () => {
  let expected;
  before(async () => {
    const { stdout } = await inTemporaryFolder(files, (cwd) => node(["main.mjs"], { cwd }));
    expected = stdout.trimEnd().split("\n");
    expect(expected.length).to.be.above(graphs.length * 4);
  });

  itOnEachBackend("runs graphs with cycles and top-level await in Node's order", async (mode) => {
    expect(await outputOf(files, { mode })).to.deep.equal(expected);
  });

  itOnEachBackend(
    "keeps an error thrown, for the module, its cycle and its importers",
    async (mode) => {
      const output = await outputOf(
        {
          "main.js": `
          const errors = [];
          for (const name of ["a", "b", "a", "user", "late", "waiter", "late"]) {
            await import(\`./\${name}.js\`).then(() => errors.push(null), (error) => errors.push(error));
          }
          console.log(errors.map((error) => errors.indexOf(error)).join(), errors.includes(null));`,
          "a.js": `import "./b.js"; console.log("a"); throw new Error("a");`,
          "b.js": `import "./a.js"; console.log("b");`,
          "user.js": `import "./b.js"; console.log("user");`,
          "late.js": `console.log("late"); await null; throw new Error("late");`,
          "waiter.js": `import "./late.js"; console.log("waiter");`,
        },
        { mode },
      );
      expect(output).to.deep.equal(["b", "a", "late", "0,0,0,0,4,4,4 false"]);
    },
  );

  itOnEachBackend("gives one sealed, sorted, live namespace for a module", async (mode) => {
    const output = await outputOf(
      {
        "main.js": `
          import * as counter from "./counter.js";
          import * as self from "./main.js";
          counter.add();
          console.log(counter.count, Object.keys(counter).join(), counter === await import("./counter.js"));
          console.log(Reflect.set(counter, "count", 5), Reflect.deleteProperty(counter, "count"));
          console.log(Object.getPrototypeOf(counter), Object.isSealed(counter), Object.isFrozen(counter));
          console.log(Object.prototype.toString.call(counter), "late" in self);
          try { self.late; } catch (error) { console.log(error.name); }
          export const late = 1;`,
        "counter.js": `export let count = 0; export const add = () => count++; export { add as "Z z" };`,
      },
      { mode },
    );
    expect(output).to.deep.equal([
      "1 Z z,add,count true",
      "false false",
      "null true false",
      "[object Module] true",
      "ReferenceError",
    ]);
  });
});

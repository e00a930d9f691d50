import { expect } from "chai";
import { lint } from "../../dist/compiler/index.js";
import { bundleOutputOf } from "../support/bundles.js";
import { itOnEachBackend, outputOf } from "../support/index.js";

const count = 2500;
const chain = (link) => link.repeat(count);

const source = `
  const one = 1, none = null, chain$1 = "own";
  const builder = { total: 0, add(step) { this.total += step; return this; } };
  const depth = (level) => level ${chain("+ one ")} + (level === 0 ? 0 : depth(level - 1));
  class Holder { text = (0.5 ${chain("- one + one ")} + chain$1); }
  console.log(depth(1), new Holder().text, builder${chain(".add(one)")}.total);
  console.log(${chain("none ?? ")} 2, ${chain("none || one && ")} 3, 0 ${chain("+ await one ")});
  if (one is const bound ${chain("&& bound ")}) console.log(bound);

  const ring = { steps: 0, get next() { this.steps += 1; return this; }, self() { return this; } };
  console.log(ring${chain("?.next")}.steps, ring?.next${chain(".self()")}.steps);
  console.log(ring${chain("?.self?.()")}.steps, ring.absent?.()${".next".repeat(600)});
  console.log(none?.next${chain(".next")}, ring?.absent${chain("?.next.next")});
  try { ring${chain("?.next")}.absent.next; } catch (error) { console.log(error.name); }
  console.log((ring${"?.next".repeat(600)}.self)() === ring, delete ring${"?.next".repeat(600)}.self, ring.self);

  const order = [];
  const power = (value) => (order.push(value), { valueOf: () => (order.push(-value), value) });
  console.log(power(2) ** power(3) ** power(2) ${chain("** one ")}, order.join());
  console.log(7 is 0 ${chain("or 2 ")} or 7, 7 ${chain("is true ")});
  console.log(${"(".repeat(10)}0${`${"+ one ".repeat(400)})`.repeat(10)}, ${"one * (".repeat(10)}0${`)${"+ one ".repeat(400)}`.repeat(10)});
`;
const expected = [
  `${2 * count + 1} 0.5own ${count}`,
  `2 3 ${count}`,
  "1",
  `${count} ${count + 1}`,
  `${count + 1} undefined`,
  "undefined undefined",
  "TypeError",
  "true true undefined",
  "512 2,3,2,-2,-3,-2",
  "true false",
  "4000 4000",
];

describe("a chain of thousands of operators", () => {
  itOnEachBackend("runs", async (mode) => {
    expect(await outputOf(source, { mode })).to.deep.equal(expected);
  });

  it("is bundled", async () => {
    expect(await bundleOutputOf(source, { minify: true })).to.deep.equal(expected);
  });

  it("has nothing for lint to find", () => {
    expect(lint(source)).to.deep.equal([]);
  });

  it("is linted to its innermost link", () => {
    const [{ code, column }, ...others] = lint(`missing ${chain("+ 1 ")};`);
    expect([code, column, others]).to.deep.equal(["undeclared-global", 1, []]);
  });
});

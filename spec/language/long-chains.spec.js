import { expect } from "chai";
import { lint } from "../../dist/compiler/index.js";
import { bundleOutputOf } from "../support/bundles.js";
import { itOnEachBackend, outputOf } from "../support/index.js";

const count = 4000;
const chain = (link) => link.repeat(count);

const source = `
  const one = 1, none = null, chain$1 = "own";
  const builder = { total: 0, add(step) { this.total += step; return this; } };
  const depth = (level) => level ${chain("+ one ")} + (level === 0 ? 0 : depth(level - 1));
  class Holder { text = (0.5 ${chain("- one + one ")} + chain$1); }
  console.log(depth(1), new Holder().text, builder${chain(".add(one)")}.total);
  console.log(${chain("none ?? ")} 2, ${chain("none || one && ")} 3, 0 ${chain("+ await one ")});
  if (one is const bound ${chain("&& bound ")}) console.log(bound);
`;
const expected = [`${2 * count + 1} 0.5own ${count}`, `2 3 ${count}`, "1"];

describe("a chain of thousands of operators", () => {
  itOnEachBackend("runs", async (mode) => {
    expect(await outputOf(source, { mode })).to.deep.equal(expected);
  });

  it("is bundled", async () => {
    expect(await bundleOutputOf(source, { minify: true })).to.deep.equal(expected);
  });

  it("is linted to its innermost link", () => {
    const [{ code, column }, ...others] = lint(`missing ${chain("+ 1 ")};`);
    expect([code, column, others]).to.deep.equal(["undeclared-global", 1, []]);
  });
});

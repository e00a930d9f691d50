import { readFileSync } from "node:fs";
import { expect } from "chai";
import { realmScript } from "../../dist/project/installation/paths.js";
import { opcodeNames } from "../../dist/vm/instructions.js";
import { GetPropertyByStub } from "../../dist/vm/opcodes.js";
import { formats } from "../../dist/vm/operands.js";
import { outputOf, runProgram } from "../support/index.js";

describe("the bytecode machine", () => {
  it("numbers its opcodes without gaps, and has a format for each that a file can hold", () => {
    expect([...opcodeNames.keys()].sort((left, right) => left - right)).to.deep.equal(
      Array.from({ length: opcodeNames.size }, (_, index) => index),
    );
    expect(formats).to.have.length(GetPropertyByStub).and.not.include("");
  });

  it("is built with literal case labels, of which V8 makes a jump table", () => {
    const script = readFileSync(realmScript("bytecode"), "utf8");
    const loop = script.slice(script.indexOf("running:"), script.lastIndexOf("break running"));
    const labels = [...loop.matchAll(/\bcase ([^:]+):/g)].map(([, label]) => label);
    expect(labels.length).to.be.above(40);
    expect(labels.filter((label) => !/^\d+$/.test(label))).to.deep.equal([]);
  });

  it("keeps calls, constructions and generators off the host's stack", async () => {
    const output = await outputOf(
      `const down = (n) => (n === 0 ? 0 : down(n - 1) + 1);
       const spread = (...all) => (all[0] === 0 ? 0 : spread(...[all[0] - 1]) + 1);
       class Chain { constructor(n) { this.length = n === 0 ? 0 : new Chain(n - 1).length + 1; } }
       const source = { *deep(n) { if (n === 0) yield "bottom"; else yield* this.deep(n - 1); } };
       console.log(down(3e5), spread(3e5), new Chain(3e5).length, source.deep(3e5).next().value);`,
      { limits: { stackSize: 0 } },
    );
    expect(output).to.deep.equal(["300000 300000 300000 bottom"]);
  });

  it("goes on rightly after the host's own stack has overflowed", async () => {
    const output = await outputOf(
      `const viaMap = () => { try { return [0].map(viaMap)[0]; } finally { finished += 1; } };
       let finished = 0;
       try { viaMap(); } catch (error) { console.log(error.name, finished > 3500); }
       console.log(new Error("after").stack.split("\\n").length);`,
      { limits: { stackSize: 0 } },
    );
    expect(output).to.deep.equal(["RangeError true", "2"]);
  });

  it("does not count its own warming up against the limits", async () => {
    const program = `const f = (n) => n; for (const n of new Uint8Array(200)) f(n); console.log("done");`;
    expect(
      await outputOf(program, { limits: { stackSize: 1, maxInstructions: 410 } }),
    ).to.deep.equal(["done"]);
    const { error } = await runProgram(program, { limits: { maxInstructions: 390 } });
    expect(error.message).to.include("390");
  });

  it("iterates as a program's patches ask, and is otherwise blind to them", async () => {
    const output = await outputOf(
      `const log = console.log, define = Object.defineProperty;
       const arrayIterator = Object.getPrototypeOf([][Symbol.iterator]());
       let text = "";
       arrayIterator.return = { close() { text += "closed at " + this.next().value + ";"; return {}; } }.close;
       for (const n of [1, 2, 3]) if (n === 2) break;
       const { next } = arrayIterator;
       arrayIterator.next = { next() { const step = next.call(this); return { done: step.done, value: step.value * 2 }; } }.next;
       for (const n of [1, 2]) text += n;
       const [first] = [5];
       const trap = { __proto__: null, get() { throw "read"; }, set(_) { throw "written"; } };
       for (let index = 0; index < 40; index++) define(Array.prototype, index, trap);
       define(Object.prototype, "total", trap);
       Function.prototype.call = Function.prototype.apply = Map.prototype.get = Math.floor = null;
       class Sum { total = 0; #step = 1; add(a, b, c, d, ...rest) { this.total += this.#step + (a % 7) + d + rest[0]; } }
       const sum = new Sum();
       let last;
       for (let turn = 0; turn < 500; turn++) { sum.add(turn, 0, 0, 1, 2); last = { ...{ turn }, total: [turn, turn].length }; }
       log(text + " " + first + " " + sum.total + " " + last.total);`,
      { compat: "all" },
    );
    expect(output).to.deep.equal(["closed at 3;24closed at NaN; 10 3494 2"]);
  });

  it("compiles long chains and large literals", async () => {
    const items = Array.from({ length: 3000 }, (_, index) => index);
    const output = await outputOf(
      `const n = 1;
       console.log(${items.map(() => "n").join(" + ")}, [${items}].length,
         Object.keys({ ${items.map((index) => `k${index}: n`)} }).length, Math.max(${items}));`,
    );
    expect(output).to.deep.equal(["3000 3000 3000 2999"]);
  });
});

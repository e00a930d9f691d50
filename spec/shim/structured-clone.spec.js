import { expect } from "chai";
import { outputOf } from "../support/programs.js";

const refusal = (expression) => `
  try { ${expression}; console.log("cloned"); } catch (error) { console.log(error.name); }`;

for (const mode of ["interpreted", "bytecode", "js"]) {
  describe(`structuredClone (${mode})`, () => {
    it("refuses a proxy, at any depth, and runs none of its traps", async () => {
      const program = [
        'const traps = new Proxy({}, { get: (_, name) => console.log("trap", name) });',
        refusal("structuredClone(new Proxy({}, traps))"),
        refusal("structuredClone({ list: [new Proxy([], traps)] })"),
        refusal("structuredClone(new Map([[1, new Proxy(new Map(), traps)]]))"),
        "console.log(structuredClone(Float16Array.of(1.5))[0]);",
      ].join("\n");
      expect(await outputOf(program, { mode })).to.eql([...Array(3).fill("DataCloneError"), "1.5"]);
    });

    it("keeps whether a view tracks its buffer's length", async () => {
      const program = `
        for (const View of [Uint8Array, Uint32Array, Float16Array, DataView]) {
          for (const length of [8, 16]) {
            const buffer = new ArrayBuffer(length, { maxByteLength: 16 });
            new Uint8Array(buffer).fill(5);
            const fixed = new View(buffer, 4, (length - 4) / (View.BYTES_PER_ELEMENT ?? 1));
            const copies = structuredClone([new View(buffer, 4), fixed]);
            copies[0].buffer.resize(12);
            const tracked = copies[0].byteLength;
            copies[0].buffer.resize(16);
            const isIntact = new Uint8Array(buffer).join("") === "5".repeat(length);
            console.log(tracked, copies[1].byteLength, isIntact);
          }
        }`;
      expect(await outputOf(program, { mode })).to.eql(
        Array(4).fill(["8 4 true", "8 12 true"]).flat(),
      );
    });

    it("refuses what is detached or out of bounds", async () => {
      const program = [
        "const buffer = new ArrayBuffer(8, { maxByteLength: 8 });",
        "const views = [new Uint8Array(buffer, 4, 4), new DataView(buffer, 4, 4)];",
        "buffer.resize(6);",
        refusal("structuredClone(views[0])"),
        refusal("structuredClone(views[1])"),
        "console.log(structuredClone(buffer, { transfer: [buffer] }).maxByteLength, buffer.detached);",
        refusal("structuredClone(buffer)"),
        refusal("structuredClone(1, { transfer: [buffer] })"),
      ].join("\n");
      const refused = ["DataCloneError", "DataCloneError"];
      expect(await outputOf(program, { mode })).to.eql([...refused, "8 true", ...refused]);
    });
  });
}

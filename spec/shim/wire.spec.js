import { expect } from "chai";
import fc from "fast-check";
import { decode, encode } from "../../dist/runtime/shim/wire/index.js";

describe("a structured copy", () => {
  it("equals what structuredClone makes", () => {
    const kinds = {
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withBoxedValues: true,
      withSparseArray: true,
    };
    const property = fc.property(fc.anything(kinds), (value) => {
      expect(decode(encode(value))).to.deep.equal(structuredClone(value));
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });

  it("keeps cycles, sharing and any depth", () => {
    const first = { next: null };
    let last = first;
    for (let count = 0; count < 20_000; count++) last = last.next = { next: first };
    const [copy, again] = decode(encode([first, first]));
    let length = 1;
    for (let link = copy.next; link !== again; link = link.next) length++;
    expect(length).to.equal(20_001);
  });

  it("carries only a view's own bytes", () => {
    expect(decode(encode(Buffer.from("abcdef").subarray(1, 3))).buffer.byteLength).to.equal(2);
  });

  it("names the path of what it cannot copy", () => {
    expect(() => encode({ a: [{ "b c": new WeakMap() }] }, { path: "result" })).to.throw(
      'result.a[0]["b c"] is an instance of WeakMap, which cannot be copied',
    );
  });
});

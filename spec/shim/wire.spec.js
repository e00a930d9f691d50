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

describe("bytes in a structured copy", () => {
  const copy = (value) => decode(encode(value));
  const bytesOf = (buffer) => [...new Uint8Array(buffer)];

  it("are what the views show, shared where they were", () => {
    const range = fc.tuple(fc.nat(15), fc.nat(16), fc.constantFrom(Uint8Array, Uint32Array));
    const property = fc.property(fc.array(range, { minLength: 2, maxLength: 5 }), (ranges) => {
      const { buffer } = Uint8Array.from({ length: 128 }, (_, index) => index + 1);
      const views = ranges.map(([start, length, View]) => new View(buffer, start * 4, length));
      const copies = copy(views);
      const isShown = (index) =>
        views.some((view) => index >= view.byteOffset && index < view.byteOffset + view.byteLength);
      expect(copies).to.eql(views);
      expect(copies.map((view) => view.byteOffset)).to.eql(views.map((view) => view.byteOffset));
      expect(new Set(copies.map((view) => view.buffer)).size).to.equal(1);
      expect(bytesOf(copies[0].buffer)).to.eql(
        bytesOf(buffer).map((byte, index) => (isShown(index) ? byte : 0)),
      );
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });

  it("leave Node's pool behind, and share only where they overlap", () => {
    const pool = Buffer.alloc(Buffer.poolSize).fill("secret");
    const [first, second] = [pool.subarray(8, 16).fill("a"), pool.subarray(16, 20).fill("b")];
    const copies = copy({ first, second, inner: first.subarray(2, 4) });
    expect(Buffer.from(copies.first.buffer).toString()).to.equal("aaaaaaaa");
    expect(Buffer.from(copies.second.buffer).toString()).to.equal("bbbb");
    expect(copies.inner.buffer).to.equal(copies.first.buffer);
    expect(copies.inner.byteOffset).to.equal(2);
  });

  it("are read from the format of stored files", () => {
    const stored = '#[[0],[["View","Uint8Array",[1]],["ArrayBuffer","a\\u0000\u00ff"]]]';
    expect(decode(stored)).to.eql(Uint8Array.of(97, 0, 255));
  });
});

describe("functions in a structured copy", () => {
  it("can be dropped as JSON drops them", () => {
    const value = { kept: 1n, gone() {}, list: [() => {}, 2], money: { toJSON: () => "5 EUR" } };
    expect(decode(encode(value, { dropsFunctions: true }))).to.eql({
      kept: 1n,
      list: [null, 2],
      money: "5 EUR",
    });
    expect(decode(encode(() => {}, { dropsFunctions: true }))).to.equal(undefined);
  });

  it("go by any id", () => {
    const text = encode({ a: () => {} }, { onFunction: (_, path) => path });
    expect(decode(text, { toFunction: (id) => `#${id}` })).to.eql({ a: "#value.a" });
  });
});

describe("the limit on a structured copy", () => {
  const maxSize = 2 ** 20;
  const endless = () => ({ toJSON: () => ({ next: endless() }) });
  const tooLarge = {
    text: "x".repeat(maxSize),
    bytes: new Uint8Array(maxSize),
    "repeated text": Array(2000).fill("x".repeat(1000)),
    keys: new Map([["x".repeat(maxSize), 1]]),
    numbers: Array(maxSize / 4).fill(0),
    "an endless toJSON": endless(),
  };

  for (const [name, value] of Object.entries(tooLarge)) {
    it(`refuses ${name}`, () => {
      expect(() => encode(value, { maxSize })).to.throw(RangeError, "than the limit of 1 MB");
    });
  }

  it("lets through what is just within it", () => {
    expect(decode(encode(new Uint8Array(maxSize - 100), { maxSize }))).to.have.length(
      maxSize - 100,
    );
  });
});

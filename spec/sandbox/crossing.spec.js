import { expect } from "chai";
import { Sandbox } from "goccia";

for (const mode of ["interpreted", "bytecode", "js"]) {
  describe(`values that cross (${mode})`, () => {
    const sandbox = new Sandbox({ mode, maxMemory: "64MB", timeout: 60_000 });
    after(() => sandbox.close());

    const resultOf = async (source, globals) => {
      const { result, error } = await sandbox.run(source, { globals });
      expect(error).to.equal(null);
      return result;
    };

    it("keeps views of one buffer, both ways", async () => {
      const made = await resultOf(`
        const buffer = new ArrayBuffer(8);
        ({ body: new Uint8Array(buffer, 4, 2), buffer });`);
      made.body[0] = 7;
      expect([made.body.byteOffset, new Uint8Array(made.buffer)[4]]).to.eql([4, 7]);
      const views = { all: new Uint8Array(made.buffer), part: new DataView(made.buffer, 2, 2) };
      expect(await resultOf("part.setUint8(1, 9); [...all];", views)).to.eql([
        0, 0, 0, 9, 7, 0, 0, 0,
      ]);
    });

    it("shows nothing of a Buffer's neighbours", async () => {
      const [first, , last] = ["ab", "secret", "cd"].map((text) => Buffer.from(text));
      const source = "[first, last].map(({ buffer }) => new TextDecoder().decode(buffer));";
      expect(await resultOf(source, { first, last })).to.eql(["ab", "cd"]);
    });

    it("gives 5 MB of bytes back within 64 MB", async () => {
      const bytes = new Uint8Array(5 * 2 ** 20 + 1).map((_, index) => index % 251);
      expect(Buffer.compare(await resultOf("bytes;", { bytes }), bytes)).to.equal(0);
    });

    it("copies bytes without running the program's getters", async () => {
      const source = `
        const trap = { get() { throw new Error("A getter ran"); } };
        const bytes = Uint8Array.of(1, 2, 3);
        for (const key of ["buffer", "length", "byteLength", "byteOffset"]) {
          Object.defineProperty(Object.getPrototypeOf(Uint8Array.prototype), key, trap);
        }
        Object.defineProperty(ArrayBuffer.prototype, "byteLength", trap);
        echo(bytes);`;
      expect(await resultOf(source, { echo: (value) => value })).to.eql(Uint8Array.of(1, 2, 3));
    });

    it("keeps a URL and its parameters, both ways", async () => {
      const url = new URL("https://example.com/a?b=1");
      const source = 'url.searchParams.set("c", query.get("c")); [url, url.searchParams];';
      const [copy, query] = await resultOf(source, { url, query: new URLSearchParams("c=é") });
      expect(copy)
        .to.be.instanceOf(URL)
        .with.property("href", "https://example.com/a?b=1&c=%C3%A9");
      expect(query.get("c")).to.equal("é");
    });

    it("gives Temporal values as themselves, or as text to a host without them", async () => {
      const { Temporal } = await import("temporal-polyfill/full");
      const day = Temporal.PlainDate.from("2024-02-28[u-ca=hebrew]");
      const source = "[day.add({ days: 1 }), Temporal.Duration.from({ hours: 2 })];";
      const result = await resultOf(source, { day });
      expect(result.map(String)).to.eql(["2024-02-29[u-ca=hebrew]", "PT2H"]);
      expect(typeof result[0]).to.equal("Temporal" in globalThis ? "object" : "string");
    });

    it("gives what toJSON does, both ways", async () => {
      class Money {
        #cents = 150n;
        toJSON() {
          return { cents: this.#cents };
        }
      }
      const money = new Money();
      expect(await resultOf("[a.cents, a === b];", { a: money, b: money })).to.eql([150n, true]);
      const source = `
        class Id { #n = 7; toJSON() { return "id-" + this.#n; } }
        [new Id(), { hidden: 1, toJSON: (key) => key }, new Date(0)];`;
      expect(await resultOf(source)).to.eql(["id-7", "1", new Date(0)]);
    });

    it("keeps a host's function that is named toJSON", async () => {
      const api = { toJSON: (value) => `<${value}>`, version: 2 };
      expect(await resultOf("api.toJSON(api.version);", { api })).to.equal("<2>");
    });

    it("shows the fields of a thrown plain object, both ways", async () => {
      const fail = () => {
        throw { code: "E_QUOTA", left: 0, detail: { list: [1] }, cause: new Error("private") };
      };
      const source =
        "let seen; try { fail(); } catch (e) { seen = [e.message, e.code, e.left]; } seen;";
      expect(await resultOf(source, { fail })).to.eql([
        "{ code: 'E_QUOTA', left: 0, detail: { list: [ 1 ] }, cause: [Error] }",
        "E_QUOTA",
        0,
      ]);
      for (const thrower of ["throw { status: 404 };", "Promise.reject({ status: 404 });"]) {
        expect((await sandbox.run(thrower)).error.message).to.equal("{ status: 404 }");
      }
    });
  });
}

describe("a value past the limit on what crosses", () => {
  it("is refused, both ways", async () => {
    const sandbox = new Sandbox({ timeout: 60_000 });
    const reason = "is larger than the limit of 128 MB on a value that is copied";
    const given = await sandbox.run("1;", { globals: { bytes: new Uint8Array(129 * 2 ** 20) } });
    const made = await sandbox.run('Array(129).fill("x".repeat(2 ** 20));');
    await sandbox.close();
    expect(given.error).to.include({ type: "RangeError", message: `globals ${reason}` });
    expect(made.error).to.include({ type: "RangeError", message: `result ${reason}` });
  });
});

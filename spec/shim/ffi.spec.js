import { expect } from "chai";
import { bundleOutputOf } from "../support/bundles.js";
import { itOnEachBackend, outputOf } from "../support/index.js";

const libraryPath =
  { darwin: "libSystem.dylib", win32: "msvcrt.dll" }[process.platform] ?? "libc.so.6";

const calls = `
  const library = FFI.open(${JSON.stringify(libraryPath)});
  const bind = (name, returns, ...args) => library.bind(name, { args, returns });
  console.log(bind("abs", "i32", "i32")(-5), bind("ldexp", "f64", "f64", "i32")(1.5, 2), bind("toupper", "u8", "i16")(97));
  console.log(bind("strlen", "u64", "cstring")("né"), bind("strchr", "cstring", "cstring", "i32")("a=b", 61));
  console.log(bind("llabs", "i64", "i64")(-(2n ** 62n)), bind("abs", "bool", "bool")(true), bind("srand", "void", "u32")(1));

  const bytes = new Uint8Array(4);
  const memset = bind("memset", "pointer", "pointer", "i32", "u64");
  const middle = memset(bytes.subarray(1), 7, 2);
  console.log(bytes, middle.address - memset(bytes.buffer, 0, 0).address, bind("strlen", "u64", "pointer")(middle));
  const missing = bind("strchr", "pointer", "cstring", "i32")("a", 98);
  console.log(missing.isNull, FFI.nullptr.address, library.symbol("abs").isNull, FFI.suffix[0]);

  const faults = [
    () => FFI.open("./no-such-library"),
    () => library.symbol("no_such_symbol"),
    () => bind("no_such_symbol", "void"),
    () => bind("abs", "int"),
    () => memset("text", 0, 0),
    () => memset(null),
    () => (library.close(), memset(null, 0, 0)),
  ];
  console.log(faults.every((fault) => { try { fault(); } catch (error) { return error instanceof TypeError; } }), library.closed);`;

const composites = `
  const library = FFI.open(${JSON.stringify(libraryPath)});
  const failure = (action) => { try { action(); } catch (error) { return error.name; } };
  const Quotient = FFI.struct({ quotient: "i32", remainder: "i32" });
  const { quotient, remainder } = library.bind("div", { args: ["i32", "i32"], returns: Quotient })(17, 5);
  console.log(quotient, remainder);

  const Word = FFI.union({ whole: "u32", bytes: FFI.array("u8", 4) });
  const Record = FFI.struct({ flag: "bool", word: Word, weight: "f64" });
  const record = Record.create({ word: Word.create({ whole: 0x01010101 }), weight: 0.5 });
  record.word.bytes[1] = record.word.bytes[2] = 2;
  console.log(Record.size, Record.alignment, record.word.byteOffset, record.word.whole.toString(16), record.flag);
  console.log(failure(() => Record.create({ word: Quotient.create() })), failure(() => FFI.struct({})));

  const Compare = FFI.callback({ args: ["pointer", "pointer"], returns: "i32" });
  const sort = library.bind("qsort", { args: ["pointer", "u64", "u64", Compare] });
  const compareBytes = library.bind("memcmp", { args: ["pointer", "pointer", "u64"], returns: "i32" });
  const bytes = Uint8Array.of(3, 1, 2);
  sort(bytes, 3, 1, (left, right) => compareBytes(left, right, 1));
  const descending = Compare.create((left, right) => compareBytes(right, left, 1));
  console.log(bytes.join(), (sort(bytes, 3, 1, descending), bytes.join()));
  descending.close();
  console.log(failure(() => sort(bytes, 3, 1, descending)), failure(() => sort(bytes, 3, 1, () => { throw new URIError(); })));

  const text = new Uint8Array(16);
  const print = library.bind("sprintf", { args: ["pointer", "utf8string"], variadic: true, returns: "i32" });
  const length = print(text, "%d %.1f %s", FFI.varargs(["i8", "f32", "utf8string"], [-3, 1.5, "é"]));
  console.log(new TextDecoder().decode(text.subarray(0, length)));`;

describe("FFI", () => {
  itOnEachBackend("passes structs, unions, callbacks and variadic arguments", async (mode) => {
    expect(await outputOf(composites, { mode, ffi: true })).to.deep.equal([
      "3 2",
      "16 8 4 1020201 false",
      "TypeError TypeError",
      "1,2,3 3,2,1",
      "TypeError URIError",
      "-3 1.5 é",
    ]);
  });

  itOnEachBackend("calls the C library with numbers, strings and a buffer", async (mode) => {
    expect(await outputOf(calls, { mode, ffi: true })).to.deep.equal([
      "5 6 65",
      "3 =b",
      "4611686018427387904n true undefined",
      "Uint8Array(4) [ 0, 7, 7, 0 ] 1 2",
      "true 0 false .",
      "true true",
    ]);
  });

  it("says why it is not in a bundle", async () => {
    const output = await bundleOutputOf(
      `try { FFI.open("a"); } catch (error) { console.log(error.message); }`,
    );
    expect(output).to.deep.equal(["FFI is not in a bundle: it needs 'goccia run --unsafe-ffi'"]);
  });
});

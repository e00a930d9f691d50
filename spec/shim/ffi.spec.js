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

describe("FFI", () => {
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

// Apart from `compiler/globals.ts` because every realm evaluates it.

/** What every supported engine has of its own. */
export const engineGlobalNames: readonly string[] =
  `
  globalThis undefined NaN Infinity decodeURI decodeURIComponent encodeURI encodeURIComponent
  Object Function Boolean Symbol Number BigInt Math Date String RegExp JSON Intl Proxy Reflect
  Error AggregateError EvalError RangeError ReferenceError SyntaxError TypeError URIError
  Array Map Set WeakMap WeakSet WeakRef FinalizationRegistry Promise
  ArrayBuffer SharedArrayBuffer DataView Atomics Int8Array Uint8Array Uint8ClampedArray Int16Array
  Uint16Array Int32Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array`.match(
    /\w+/g,
  ) ?? [];

/** Absent without `--compat-globals`. */
export const compatGlobalNames: readonly string[] = ["parseInt", "parseFloat", "isNaN", "isFinite"];

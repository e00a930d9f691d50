// https://nodejs.org/api/crypto.html: hashes, HMAC and random values.

import { hashNames } from "../crypto/contract.js";
import { digestOf } from "../crypto/digest.js";
import { random } from "../crypto/random.js";
import type { part as webPart } from "../crypto/web-crypto.part.js";
import { environment } from "../environment.js";
import { bytesOf, bytesToBinary } from "../support/bytes.js";
import { define } from "../support/properties.js";
import { buffers } from "./built-in.js";
import { fromBytes, toBytes } from "./bytes.js";
import { withCallback } from "./callbacks.js";
import { invalidType, outOfRange, requireInteger, withCode } from "./errors.js";

const web = (): typeof webPart.crypto => environment.part<typeof webPart>("web-crypto").crypto;

const binaryOf = (data: unknown, encoding?: unknown, name?: string): string =>
  bytesToBinary(bytesOf(data) ?? toBytes(data, encoding, name));

const algorithmOf = (given: unknown): string => {
  if (typeof given !== "string") throw invalidType("algorithm", "of type string", given);
  const name = given
    .toLowerCase()
    .replace(/^(?:rsa-)?sha-?/, "sha")
    .replace("/", "-");
  if (hashNames.includes(name)) return name;
  throw new Error(`Digest method not supported: '${given}'. There are ${hashNames.join(", ")}`);
};

class Hash {
  readonly #algorithm: string;
  readonly #key: string | undefined;
  /** Null once it is digested. */
  #data: string | null = "";

  constructor(algorithm: unknown, key?: string) {
    this.#algorithm = algorithmOf(algorithm);
    this.#key = key;
  }

  #unfinished(): string {
    if (this.#data !== null) return this.#data;
    throw withCode(new Error("Digest already called"), "ERR_CRYPTO_HASH_FINALIZED");
  }

  update(data: unknown, encoding?: unknown): this {
    this.#data = this.#unfinished() + binaryOf(data, encoding);
    return this;
  }

  copy(): Hash {
    const copy = new Hash(this.#algorithm, this.#key);
    copy.#data = this.#unfinished();
    return copy;
  }

  digest(encoding?: unknown): string | Buffer {
    const data = this.#unfinished();
    this.#data = null;
    return fromBytes(digestOf({ algorithm: this.#algorithm, key: this.#key, data }), encoding);
  }
}

define(Hash, "name", { value: "Hash" });

/** https://www.rfc-editor.org/rfc/rfc8018#section-5.2. A round at a time, so the limits hold. */
const pbkdf2Sync = (
  password: unknown,
  salt: unknown,
  rounds: number,
  length: number,
  hash: unknown,
) => {
  const keyed = { algorithm: algorithmOf(hash), key: binaryOf(password, "utf8", "password") };
  const derived = buffers().alloc(requireInteger("keylen", length));
  requireInteger("iterations", rounds, 1);
  for (let block = 1, offset = 0; offset < length; block++) {
    const counter = String.fromCharCode(
      block >>> 24,
      (block >> 16) & 255,
      (block >> 8) & 255,
      block & 255,
    );
    let data = binaryOf(salt, "utf8", "salt") + counter;
    for (let round = 0; round < rounds; round++) {
      const digest = digestOf({ ...keyed, data });
      for (let index = 0; index < digest.length; index++) derived[offset + index] ^= digest[index];
      data = bytesToBinary(digest);
    }
    offset += data.length;
  }
  return derived;
};

const randomFillSync = <Target>(target: Target, offset = 0, size?: number): Target => {
  const bytes = bytesOf(target);
  if (bytes === null)
    throw invalidType("buf", "an instance of ArrayBuffer or ArrayBufferView", target);
  const unit = (target as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  const room = bytes.length / unit - requireInteger("offset", offset, 0, bytes.length / unit);
  const count = requireInteger("size", size ?? room, 0, room);
  random().fill(bytes.subarray(offset * unit, (offset + count) * unit));
  return target;
};

const randomBytes = (size: unknown): Buffer =>
  random().fill(buffers().alloc(requireInteger("size", size, 0, 2 ** 31 - 1)));

const randomInt = (first: number, second?: number): number => {
  const least = second === undefined ? 0 : requireInteger("min", first, -(2 ** 53));
  const range = requireInteger("max", second ?? first, least + 1) - least;
  if (range >= 2 ** 48) throw outOfRange("max - min", "<= 281474976710655", range);
  // Values past the last whole multiple of the range would favour the low numbers.
  for (const fair = 2 ** 48 - (2 ** 48 % range); ;) {
    const value = random()
      .fill(new Uint8Array(6))
      .reduce((sum, byte) => sum * 256 + byte, 0);
    if (value < fair) return least + (value % range);
  }
};

const withOptionalCallback =
  (work: (...values: never[]) => unknown) =>
  (...values: never[]): unknown =>
    (typeof values.at(-1) === "function" ? withCallback(work) : work)(...values);

const timingSafeEqual = (first: unknown, second: unknown): boolean => {
  const [left, right] = [first, second].map((value, index) => {
    const bytes = bytesOf(value);
    if (bytes !== null) return bytes;
    throw invalidType(
      `buf${index + 1}`,
      "an instance of ArrayBuffer, Buffer, TypedArray, or DataView",
      value,
    );
  });
  if (left.length !== right.length) {
    const message = "Input buffers must have the same byte length";
    throw withCode(new RangeError(message), "ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH");
  }
  return left.reduce((differences, byte, index) => differences | (byte ^ right[index]), 0) === 0;
};

export const part = {
  createHash: (algorithm: unknown): Hash => new Hash(algorithm),
  createHmac: (algorithm: unknown, key: unknown): Hash =>
    new Hash(algorithm, binaryOf(key, "utf8", "key")),
  hash: (algorithm: unknown, data: unknown, encoding = "hex"): string | Buffer =>
    new Hash(algorithm).update(data).digest(encoding),
  getHashes: (): string[] => [...hashNames],
  pbkdf2Sync,
  pbkdf2: withCallback(pbkdf2Sync),
  randomBytes: withOptionalCallback(randomBytes),
  randomInt: withOptionalCallback(randomInt),
  randomFillSync,
  randomFill: withCallback(randomFillSync),
  randomUUID: (): string => random().randomUUID(),
  getRandomValues: <Values>(values: Values): Values => web().getRandomValues(values),
  timingSafeEqual,
  get webcrypto(): object {
    return web();
  },
  get subtle(): object {
    return web().subtle;
  },
};

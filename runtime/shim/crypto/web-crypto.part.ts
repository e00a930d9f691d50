// https://w3c.github.io/webcrypto/: random values, digests, and HMAC with raw keys.

import {
  arrayFrom,
  arrayIncludes,
  stringIncludes,
  stringSlice,
  stringToUpperCase,
  typedArrayBuffer,
  typedArrayLength,
  typedArrayName,
  weakMapGet,
  weakMapSet,
} from "../../engine/primordials.js";
import { invalidType } from "../node/errors.js";
import { bytesOf, bytesToBinary } from "../support/bytes.js";
import { isObject, type Properties, toText } from "../support/operations.js";
import { createNamespace, defineTag } from "../support/properties.js";
import { domException } from "../web/exception.js";
import { mostRandomBytes } from "./contract.js";
import { digestOf } from "./digest.js";
import { random } from "./random.js";

interface Secret {
  readonly algorithm: string;
  readonly key: string;
  readonly usages: readonly unknown[];
}

const secrets = new WeakMap<object, Secret>();

const unsupported = (message: string): Error => domException(message, "NotSupportedError");

const nameOf = (algorithm: unknown): string =>
  stringToUpperCase(toText(isObject(algorithm) ? algorithm.name : algorithm));

const hashOf = (algorithm: unknown): string => {
  const name = nameOf(algorithm);
  if (arrayIncludes(["SHA-1", "SHA-256", "SHA-384", "SHA-512"], name)) {
    return `sha${stringSlice(name, 4)}`;
  }
  throw unsupported("Unrecognized algorithm name; use SHA-1, SHA-256, SHA-384 or SHA-512");
};

const binaryOf = (name: string, data: unknown): string => {
  const bytes = bytesOf(data);
  if (bytes !== null) return bytesToBinary(bytes);
  throw invalidType(name, "an instance of ArrayBuffer, Buffer, TypedArray, or DataView", data);
};

const requireHmac = (algorithm: unknown): void => {
  if (nameOf(algorithm) !== "HMAC") throw unsupported("The only algorithm with keys is HMAC");
};

const signatureOf = (usage: string, algorithm: unknown, key: object, data: unknown) => {
  requireHmac(algorithm);
  const secret = weakMapGet(secrets, key);
  if (secret === undefined) throw invalidType("key", "an instance of CryptoKey", key);
  if (!arrayIncludes(secret.usages, usage)) {
    throw domException(`Unable to use this key to ${usage}`, "InvalidAccessError");
  }
  return digestOf({ algorithm: secret.algorithm, key: secret.key, data: binaryOf("data", data) });
};

const subtle = createNamespace("SubtleCrypto", {
  digest: async (algorithm: unknown, data: unknown) =>
    typedArrayBuffer(digestOf({ algorithm: hashOf(algorithm), data: binaryOf("data", data) })),

  async importKey(
    format: unknown,
    data: unknown,
    algorithm: Properties,
    extractable: unknown,
    wanted: Iterable<unknown>,
  ): Promise<object> {
    requireHmac(algorithm);
    if (format !== "raw") throw unsupported('The only format of keys is "raw"');
    const usages = arrayFrom(wanted);
    const secret = { algorithm: hashOf(algorithm.hash), key: binaryOf("keyData", data), usages };
    const hash = { name: nameOf(algorithm.hash) };
    const key = {
      type: "secret",
      extractable: !!extractable,
      algorithm: { name: "HMAC", hash, length: secret.key.length * 8 },
      usages: arrayFrom(usages),
    };
    defineTag(key, "CryptoKey");
    weakMapSet(secrets, key, secret);
    return key;
  },

  sign: async (algorithm: unknown, key: object, data: unknown) =>
    typedArrayBuffer(signatureOf("sign", algorithm, key, data)),

  verify: async (algorithm: unknown, key: object, signature: unknown, data: unknown) =>
    bytesToBinary(signatureOf("verify", algorithm, key, data)) === binaryOf("signature", signature),
});

const crypto = createNamespace("Crypto", {
  subtle,
  randomUUID: (): string => random().randomUUID(),

  getRandomValues<Values>(values: Values): Values {
    const kind = typedArrayName(values);
    if (kind === undefined || stringIncludes(kind, "Float")) {
      const message = "The data argument must be an integer-type TypedArray";
      throw domException(message, "TypeMismatchError");
    }
    const bytes = bytesOf(values)!;
    if (typedArrayLength(bytes) > mostRandomBytes) {
      throw domException("The requested length exceeds 65,536 bytes", "QuotaExceededError");
    }
    random().fill(bytes);
    return values;
  },
});

export const part = { crypto };

// https://tc39.es/proposal-arraybuffer-base64/spec/

import {
  arrayIncludes,
  arrayJoin,
  min,
  parseInt,
  stringSlice,
  typedArrayAt,
  typedArrayLength,
  typedArraySet,
  typedArrayName,
} from "../../engine/primordials.js";
import { type Decoding, decodeBase64, encodeBase64 } from "../support/base64.js";
import { copyOfBytes, sliceOfBytes } from "../support/bytes.js";
import { type Properties, optionsObject, requireString } from "../support/operations.js";
import { hexadecimal, matches } from "../support/text.js";

const requireBytes = (value: unknown): Uint8Array => {
  if (typedArrayName(value) !== "Uint8Array")
    throw new TypeError("The receiver is not a Uint8Array");
  return value as Uint8Array;
};

/** Throws if the buffer is detached, or has shrunk away from the array. */
const checkedLength = (bytes: Uint8Array): number => {
  typedArrayAt(bytes, 0);
  return typedArrayLength(bytes);
};

/** The first choice is the default. */
const choose = <const Choice>(options: Properties, name: string, choices: Choice[]): Choice => {
  const { [name]: value = choices[0] } = options;
  if (arrayIncludes<unknown>(choices, value)) return value as Choice;
  throw new TypeError(`'${name}' must be one of: ${arrayJoin(choices, ", ")}`);
};

const alphabetOf = (options: Properties) => choose(options, "alphabet", ["base64", "base64url"]);

const readBase64 = (text: unknown, options: unknown, limitOf: () => number): Decoding => {
  const source = requireString(text, "The input");
  const settings = optionsObject(options);
  const alphabet = alphabetOf(settings);
  const handling = choose(settings, "lastChunkHandling", [
    "loose",
    "strict",
    "stop-before-partial",
  ]);
  return decodeBase64(source, alphabet, handling, limitOf());
};

const readHex = (text: unknown, limitOf: () => number): Decoding => {
  const source = requireString(text, "The input");
  const length = min(limitOf(), source.length >> 1);
  const bytes = new Uint8Array(length);
  let error = source.length % 2 === 1 ? "its length is odd" : null;
  let written = 0;
  while (error === null && written < length) {
    const pair = stringSlice(source, 2 * written, 2 * written + 2);
    if (matches(/^[\da-f]{2}$/i, pair)) bytes[written++] = parseInt(pair, 16);
    else error = `'${pair}' is not a byte`;
  }
  return { read: 2 * written, bytes: sliceOfBytes(bytes, 0, written), error };
};

const requireSuccess = ({ bytes, error }: Decoding, format: string): Uint8Array => {
  if (error !== null) throw new SyntaxError(`Invalid ${format}: ${error}`);
  return bytes;
};

const store = (target: Uint8Array, decoding: Decoding, format: string) => {
  typedArraySet(target, decoding.bytes);
  return { read: decoding.read, written: typedArrayLength(requireSuccess(decoding, format)) };
};

const unlimited = (): number => Infinity;

export const part = {
  Uint8Array: {
    fromBase64: (text: unknown, options: unknown): Uint8Array =>
      copyOfBytes(requireSuccess(readBase64(text, options, unlimited), "base64")),
    fromHex: (text: unknown): Uint8Array => requireSuccess(readHex(text, unlimited), "hex"),
  },

  "Uint8Array.prototype": {
    toBase64(options: unknown): string {
      const bytes = requireBytes(this);
      const settings = optionsObject(options);
      const alphabet = alphabetOf(settings);
      const isPadded = !settings.omitPadding;
      checkedLength(bytes);
      return encodeBase64(bytes, alphabet, isPadded);
    },

    toHex(): string {
      const bytes = requireBytes(this);
      const length = checkedLength(bytes);
      let text = "";
      for (let index = 0; index < length; index++) text += hexadecimal(bytes[index], 2);
      return text;
    },

    setFromBase64(text: unknown, options: unknown) {
      const target = requireBytes(this);
      return store(
        target,
        readBase64(text, options, () => checkedLength(target)),
        "base64",
      );
    },

    setFromHex(text: unknown) {
      const target = requireBytes(this);
      return store(
        target,
        readHex(text, () => checkedLength(target)),
        "hex",
      );
    },
  },
};

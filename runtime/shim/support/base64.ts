// https://tc39.es/ecma262/#sec-frombase64

import {
  floor,
  min,
  stringCharCodeAt,
  stringIncludes,
  stringIndexOf,
  stringRepeat,
  typedArrayLength,
} from "../../engine/primordials.js";
import { bytesToBinary, sliceOfBytes } from "./bytes.js";

export type Alphabet = "base64" | "base64url";
export type LastChunkHandling = "loose" | "strict" | "stop-before-partial";

export interface Decoding {
  readonly read: number;
  readonly bytes: Uint8Array;
  /** What stopped it. The bytes before that still count. */
  readonly error: string | null;
}

const digitsOf = (alphabet: Alphabet): string =>
  `ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789${alphabet === "base64" ? "+/" : "-_"}`;

export const encodeBase64 = (bytes: Uint8Array, alphabet: Alphabet, isPadded: boolean): string => {
  const digits = digitsOf(alphabet);
  const length = typedArrayLength(bytes);
  const codes = new Uint8Array(floor((length * 4 + 2) / 3));
  for (let from = 0, to = 0; from < length; from += 3) {
    const group = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    for (let shift = 18; shift >= 0; shift -= 6) {
      codes[to++] = stringCharCodeAt(digits, (group >> shift) & 63);
    }
  }
  return bytesToBinary(codes) + (isPadded ? stringRepeat("=", (3 - (length % 3)) % 3) : "");
};

const skipWhitespace = (text: string, start: number): number => {
  let index = start;
  while (index < text.length && text[index] <= " " && stringIncludes("\t\n\f\r ", text[index]))
    index++;
  return index;
};

export const decodeBase64 = (
  text: string,
  alphabet: Alphabet,
  handling: LastChunkHandling,
  limit = Infinity,
): Decoding => {
  const digits = digitsOf(alphabet);
  const output = new Uint8Array(min(limit, floor((text.length * 3) / 4)));
  let read = 0;
  let written = 0;
  let chunk = 0;
  let chunkLength = 0;

  const stop = (error: string | null = null): Decoding => ({
    read,
    bytes: sliceOfBytes(output, 0, written),
    error,
  });

  const flush = (end: number): void => {
    const group = chunk << (6 * (4 - chunkLength));
    for (let byte = 0; byte < chunkLength - 1; byte++) output[written++] = group >> (16 - 8 * byte);
    read = end;
    chunk = 0;
    chunkLength = 0;
  };

  const finishPadded = (start: number): Decoding => {
    if (chunkLength < 2) return stop("padding comes too early");
    let index = skipWhitespace(text, start);
    if (chunkLength === 2) {
      if (index === text.length) {
        return stop(handling === "stop-before-partial" ? null : "the padding is incomplete");
      }
      if (text[index] === "=") index = skipWhitespace(text, index + 1);
    }
    if (index < text.length) return stop("text follows the padding");
    const spareBits = chunk & (chunkLength === 2 ? 15 : 3);
    if (handling === "strict" && spareBits !== 0) return stop("the padding bits are not zero");
    flush(text.length);
    return stop();
  };

  for (let index = skipWhitespace(text, 0); written < limit; index = skipWhitespace(text, index)) {
    if (index === text.length) {
      if (chunkLength > 0 && handling === "stop-before-partial") break;
      if (chunkLength === 1) return stop("one character is left over");
      if (chunkLength > 0 && handling === "strict") return stop("the padding is missing");
      flush(text.length);
      break;
    }
    const character = text[index++];
    if (character === "=") return finishPadded(index);
    const digit = stringIndexOf(digits, character);
    if (digit < 0) return stop(`'${character}' is not in the alphabet`);
    if (chunkLength >= 2 && limit - written === chunkLength - 1) break;
    chunk = (chunk << 6) | digit;
    if (++chunkLength === 4) flush(index);
  }
  return stop();
};

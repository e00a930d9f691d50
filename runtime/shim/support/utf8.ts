// https://encoding.spec.whatwg.org/#utf-8

import {
  apply,
  fromCharCode,
  min,
  stringCodePointAt,
  stringSlice,
  stringStartsWith,
  typedArrayBuffer,
  typedArrayLength,
} from "../../engine/primordials.js";

const widthOf = (code: number): number =>
  code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

/** Writes as many whole characters as fit. A lone surrogate becomes U+FFFD. */
export const encodeUtf8Into = (
  text: string,
  bytes: Uint8Array,
): { read: number; written: number } => {
  const room = typedArrayLength(bytes);
  let read = 0;
  let written = 0;
  while (read < text.length) {
    const point = stringCodePointAt(text, read) as number;
    const code = point >= 0xd800 && point <= 0xdfff ? 0xfffd : point;
    const width = widthOf(code);
    if (written + width > room) break;
    bytes[written++] = width === 1 ? code : (0xff00 >> width) | (code >> (6 * (width - 1)));
    for (let shift = 6 * (width - 2); shift >= 0; shift -= 6) {
      bytes[written++] = 0x80 | ((code >> shift) & 63);
    }
    read += width === 4 ? 2 : 1;
  }
  return { read, written };
};

export const encodeUtf8 = (text: string): Uint8Array<ArrayBuffer> => {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const width = widthOf(stringCodePointAt(text, index) as number);
    length += width;
    if (width === 4) index++;
  }
  const bytes = new Uint8Array(length);
  encodeUtf8Into(text, bytes);
  return bytes;
};

const blockSize = 8192;

/** A character that the block before left unfinished can give one unit more than there are bytes. */
let scratch: Uint16Array | undefined;

/** Keeps a character that one call's bytes leave unfinished for the next. */
export class Utf8Decoder {
  #code = 0;
  #needed = 0;
  #lowest = 0x80;
  #highest = 0xbf;
  /** Whether any bytes have been replaced by U+FFFD. */
  hasFailed = false;

  decode(bytes: Uint8Array, isLast: boolean): string {
    const length = typedArrayLength(bytes);
    let text = "";
    for (let start = 0; start < length; start += blockSize) {
      text += this.#decodeBlock(bytes, start, min(start + blockSize, length));
    }
    return isLast && this.#needed > 0 ? text + fromCharCode(this.#fail()) : text;
  }

  #decodeBlock(bytes: Uint8Array, start: number, end: number): string {
    const units = (scratch ??= new Uint16Array(blockSize + 1));
    let count = 0;
    for (let index = start; index < end; index++) {
      const byte = bytes[index];
      if (this.#needed > 0 && (byte < this.#lowest || byte > this.#highest)) {
        units[count++] = this.#fail();
      }
      const code = this.#needed > 0 ? this.#continue(byte) : this.#start(byte);
      if (code > 0xffff) units[count++] = 0xd7c0 + (code >> 10);
      if (code >= 0) units[count++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
    }
    return apply(
      fromCharCode,
      undefined,
      new Uint16Array(typedArrayBuffer(units as never), 0, count),
    );
  }

  /** These give a code point, or -1 while one is unfinished. */
  #start(byte: number): number {
    if (byte < 0x80) return byte;
    if (byte < 0xc2 || byte > 0xf4) return this.#fail();
    this.#needed = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    this.#code = byte & (0x3f >> this.#needed);
    this.#lowest = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
    this.#highest = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
    return -1;
  }

  #continue(byte: number): number {
    this.#lowest = 0x80;
    this.#highest = 0xbf;
    this.#code = (this.#code << 6) | (byte & 63);
    return --this.#needed === 0 ? this.#code : -1;
  }

  #fail(): number {
    this.#needed = 0;
    this.hasFailed = true;
    return 0xfffd;
  }
}

export const decodeUtf8 = (bytes: Uint8Array): string => new Utf8Decoder().decode(bytes, true);

export const withoutByteOrderMark = (text: string): string =>
  stringStartsWith(text, "\ufeff") ? stringSlice(text, 1) : text;

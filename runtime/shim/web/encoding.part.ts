// https://encoding.spec.whatwg.org/#api, for UTF-8 alone.

import { customInspect } from "../inspect/options.js";
import { stringToLowerCase, typedArrayName } from "../../engine/primordials.js";
import { bytesOf } from "../support/bytes.js";
import { optionsObject, toText } from "../support/operations.js";
import { nameInterface } from "../support/properties.js";
import { matches } from "../support/text.js";
import { Utf8Decoder, encodeUtf8, encodeUtf8Into, withoutByteOrderMark } from "../support/utf8.js";

class TextEncoder {
  readonly #encoding = "utf-8";

  get encoding(): string {
    return this.#encoding;
  }

  encode(input: unknown = ""): Uint8Array {
    void this.#encoding;
    return encodeUtf8(toText(input));
  }

  encodeInto(source: unknown, destination: unknown): { read: number; written: number } {
    void this.#encoding;
    const text = toText(source);
    if (typedArrayName(destination) !== "Uint8Array") {
      throw new TypeError("The destination must be a Uint8Array");
    }
    return encodeUtf8Into(text, destination as Uint8Array);
  }

  [customInspect](): object {
    return { encoding: this.#encoding };
  }
}

const utf8Labels =
  /^[\t\n\f\r ]*(?:utf-?8|unicode-1-1-utf-8|unicode(?:11|20)utf8|x-unicode20utf8)[\t\n\f\r ]*$/;

class TextDecoder {
  readonly #encoding = "utf-8";
  readonly #isFatal: boolean;
  readonly #ignoresMark: boolean;
  #decoder = new Utf8Decoder();
  #isAtStart = true;

  constructor(label: unknown = "utf-8", options: unknown = undefined) {
    const name = toText(label);
    const settings = optionsObject(options ?? undefined);
    this.#isFatal = !!settings.fatal;
    this.#ignoresMark = !!settings.ignoreBOM;
    if (!matches(utf8Labels, stringToLowerCase(name))) {
      throw new RangeError(`The "${name}" encoding is not supported; only UTF-8 is`);
    }
  }

  get encoding(): string {
    return this.#encoding;
  }

  get fatal(): boolean {
    return this.#isFatal;
  }

  get ignoreBOM(): boolean {
    return this.#ignoresMark;
  }

  decode(input: unknown = new Uint8Array(0), options: unknown = undefined): string {
    const decoder = this.#decoder;
    const bytes = bytesOf(input);
    if (bytes === null) throw new TypeError("The input must be an ArrayBuffer or a view of one");
    const isLast = !optionsObject(options ?? undefined).stream;
    const text = decoder.decode(bytes, isLast);
    const dropsMark = this.#isAtStart && !this.#ignoresMark;
    const isRefused = this.#isFatal && decoder.hasFailed;
    this.#isAtStart = isLast || isRefused || (this.#isAtStart && text === "");
    if (isLast || isRefused) this.#decoder = new Utf8Decoder();
    if (isRefused) throw new TypeError("The encoded data was not valid for encoding utf-8");
    return dropsMark ? withoutByteOrderMark(text) : text;
  }

  [customInspect](): object {
    return { encoding: this.#encoding, fatal: this.#isFatal, ignoreBOM: this.#ignoresMark };
  }
}

nameInterface(TextEncoder, "TextEncoder");
nameInterface(TextDecoder, "TextDecoder");

export const part = { TextEncoder, TextDecoder };

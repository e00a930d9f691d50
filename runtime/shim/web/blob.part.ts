// https://w3c.github.io/FileAPI/#blob-section, without streams

import { bytesOf } from "../support/bytes.js";
import { toText } from "../support/operations.js";
import { decodeUtf8, encodeUtf8, withoutByteOrderMark } from "../support/utf8.js";

const mediaTypeOf = (given: unknown = ""): string => {
  const type = toText(given);
  return /^[ -~]*$/.test(type) ? type.toLowerCase() : "";
};

class Blob {
  readonly #bytes: Uint8Array;
  readonly #type: string;

  constructor(parts: Iterable<unknown> = [], options?: { type?: unknown } | null) {
    if (typeof parts !== "object") throw new TypeError("A Blob takes an array of its parts");
    const pieces = Array.from(parts, (piece) => Blob.#bytesOf(piece));
    this.#bytes = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
    let offset = 0;
    for (const piece of pieces) {
      this.#bytes.set(piece, offset);
      offset += piece.length;
    }
    this.#type = mediaTypeOf(options?.type);
  }

  static #bytesOf(piece: unknown): Uint8Array {
    const isBlob = typeof piece === "object" && piece !== null && #bytes in piece;
    return isBlob ? piece.#bytes : (bytesOf(piece) ?? encodeUtf8(toText(piece)));
  }

  get size(): number {
    return this.#bytes.length;
  }

  get type(): string {
    return this.#type;
  }

  get [Symbol.toStringTag](): string {
    return "Blob";
  }

  slice(start?: number, end?: number, type?: unknown): Blob {
    return new Blob([this.#bytes.subarray(start, end)], { type });
  }

  async text(): Promise<string> {
    return withoutByteOrderMark(decodeUtf8(this.#bytes));
  }

  async bytes(): Promise<Uint8Array> {
    return this.#bytes.slice();
  }

  async arrayBuffer(): Promise<ArrayBufferLike> {
    return this.#bytes.slice().buffer;
  }
}

export const part = { Blob };

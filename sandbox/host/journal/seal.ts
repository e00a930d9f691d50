// Each line of a journal ends in a seal over itself and the seal before it. So any number of
// first lines is a sound journal, and no line can be changed, dropped, moved or brought in.

import { createHmac, timingSafeEqual } from "node:crypto";

export type Secret = string | Uint8Array;

const sealLength = 22;
const opening = ',"seal":"#';
const closing = '"}';
const endLength = opening.length + sealLength + closing.length;

/** Without a secret a seal shows damage, but anyone can make one. */
export class Sealer {
  readonly #secret: Secret;
  #last = "";

  constructor(secret: Secret = "") {
    this.#secret = secret;
  }

  /** `json` is an object with at least one key. */
  seal(json: string): string {
    const body = json.slice(0, -1);
    this.#last = this.#sealOf(body);
    return body + opening + this.#last + closing;
  }

  /** Whether `line` is the next line. If so, the one after it is next. */
  accepts(line: string): boolean {
    const seal = this.#sealOf(line.slice(0, -endLength));
    const expected = Buffer.from(opening + seal + closing);
    const found = Buffer.from(line.slice(-endLength));
    if (found.length !== expected.length || !timingSafeEqual(found, expected)) return false;
    this.#last = seal;
    return true;
  }

  #sealOf(body: string): string {
    const digest = createHmac("sha256", this.#secret).update(this.#last).update(body).digest();
    return digest.toString("base64url", 0, 16);
  }
}

/** Whether a line was written to its end. Either half of the test outlasts one changed character. */
export const isWholeLine = (line: string): boolean =>
  line.startsWith(opening, line.length - endLength) ||
  (line.length > endLength && /^#[\w-]{22}"}$/.test(line.slice(opening.length - endLength - 1)));

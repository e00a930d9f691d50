import { bigIntToString } from "../../engine/primordials.js";
import { customInspect } from "../inspect/options.js";
import { nameClass } from "../support/properties.js";

export class FFIPointer {
  readonly #address: bigint;
  /** Throws once what it points into is gone. */
  readonly #check: (() => unknown) | undefined;

  /** To pass it on. Undefined for anything but a pointer. */
  static addressOf(value: object): bigint | undefined {
    if (!(#address in value)) return undefined;
    value.#check?.();
    return value.#address;
  }

  constructor(address: bigint, check?: () => unknown) {
    this.#address = address;
    this.#check = check;
  }

  get address(): number {
    return Number(this.#address);
  }

  get isNull(): boolean {
    return this.#address === 0n;
  }

  [customInspect](): string {
    return `FFIPointer <0x${bigIntToString(this.#address, 16)}>`;
  }
}

nameClass(FFIPointer, "FFIPointer");

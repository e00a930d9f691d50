// `Buffer`, and the two `crypto`s.

declare namespace Goccia {
  interface Blob {
    readonly size: number;
    readonly type: string;
    slice(start?: number, end?: number, type?: string): Blob;
    text(): Promise<string>;
    bytes(): Promise<Uint8Array>;
    arrayBuffer(): Promise<ArrayBuffer>;
  }

  type Encoding =
    | "utf8"
    | "utf-8"
    | "utf16le"
    | "utf-16le"
    | "ucs2"
    | "latin1"
    | "binary"
    | "ascii"
    | "hex"
    | "base64"
    | "base64url";
  type Bytes = string | ArrayBufferView;

  type SizedNumber =
    | `${"Int" | "UInt" | "Uint"}${8 | `${16 | 32}${"LE" | "BE"}`}`
    | `${"Float" | "Double"}${"LE" | "BE"}`;
  type SizedBigInt = `Big${"Int" | "UInt"}64${"LE" | "BE"}`;

  interface Buffer
    extends
      Uint8Array<ArrayBuffer>,
      Record<`read${SizedNumber}`, (offset?: number) => number>,
      Record<`write${SizedNumber}`, (value: number, offset?: number) => number>,
      Record<`read${SizedBigInt}`, (offset?: number) => bigint>,
      Record<`write${SizedBigInt}`, (value: bigint, offset?: number) => number> {
    toString(encoding?: Encoding, start?: number, end?: number): string;
    toJSON(): { type: "Buffer"; data: number[] };
    write(
      text: string,
      offset?: number | Encoding,
      length?: number | Encoding,
      encoding?: Encoding,
    ): number;
    equals(other: Uint8Array): boolean;
    compare(other: Uint8Array): -1 | 0 | 1;
    copy(target: Uint8Array, targetStart?: number, start?: number, end?: number): number;
    fill(value: string | number | Uint8Array, start?: number, end?: number): this;
    includes(value: string | number | Uint8Array, start?: number): boolean;
    indexOf(value: string | number | Uint8Array, start?: number): number;
    lastIndexOf(value: string | number | Uint8Array, start?: number): number;
    slice(start?: number, end?: number): Buffer;
    subarray(start?: number, end?: number): Buffer;
  }

  interface BufferConstructor {
    new (size: number): Buffer;
    from(value: string | ArrayLike<number>, encoding?: Encoding): Buffer;
    from(buffer: ArrayBufferLike, offset?: number, length?: number): Buffer;
    alloc(size: number, fill?: string | number | Uint8Array, encoding?: Encoding): Buffer;
    allocUnsafe(size: number): Buffer;
    concat(parts: readonly Uint8Array[], length?: number): Buffer;
    byteLength(value: Bytes | ArrayBufferLike, encoding?: Encoding): number;
    compare(left: Uint8Array, right: Uint8Array): -1 | 0 | 1;
    isBuffer(value: unknown): value is Buffer;
    isEncoding(name: string): name is Encoding;
  }

  interface WebCrypto {
    randomUUID(): `${string}-${string}-${string}-${string}-${string}`;
    getRandomValues<View extends ArrayBufferView>(view: View): View;
    readonly subtle: {
      digest(
        algorithm: string | { name: string },
        data: ArrayBuffer | ArrayBufferView,
      ): Promise<ArrayBuffer>;
    };
  }

  interface Hash {
    update(data: Bytes, encoding?: Encoding): this;
    digest(): Buffer;
    digest(encoding: Encoding): string;
  }

  interface NodeCrypto extends WebCrypto, Untyped<"hash" | "pbkdf2" | "randomFill"> {
    readonly webcrypto: WebCrypto;
    createHash(algorithm: string): Hash;
    createHmac(algorithm: string, key: Bytes): Hash;
    getHashes(): string[];
    pbkdf2Sync(
      password: Bytes,
      salt: Bytes,
      iterations: number,
      length: number,
      digest: string,
    ): Buffer;
    randomBytes(size: number): Buffer;
    randomFillSync<View extends ArrayBufferView>(view: View, offset?: number, size?: number): View;
    randomInt(minimumOrLimit: number, limit?: number): number;
    timingSafeEqual(left: ArrayBufferView, right: ArrayBufferView): boolean;
  }
}

interface Buffer extends Goccia.Buffer {}

/** What the child is asked to hash. Bytes are texts with one character for each. */
export interface DigestRequest {
  /** One of `hashNames`. */
  readonly algorithm: string;
  readonly data: string;
  /** For an HMAC. */
  readonly key?: string;
}

/** Those that every build of Node has, so that a run means the same on each. */
export const hashNames: readonly string[] = [
  "md5",
  "sha1",
  "sha224",
  "sha256",
  "sha384",
  "sha512",
  "sha512-224",
  "sha512-256",
  "sha3-224",
  "sha3-256",
  "sha3-384",
  "sha3-512",
];

/** The most random bytes that the host gives at once. */
export const mostRandomBytes = 65_536;

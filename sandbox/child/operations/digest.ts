import { createRequire } from "node:module";
import { hashNames, type DigestRequest } from "../../../runtime/shim/crypto/contract.js";

const require = createRequire(import.meta.url);

export const digest = (request: string): string => {
  const { algorithm, data, key }: DigestRequest = JSON.parse(request);
  if (!hashNames.includes(algorithm)) throw new Error("Digest method not supported");
  // Few programs need it, and loading it would slow the start of all.
  const { createHash, createHmac } = require("node:crypto") as typeof import("node:crypto");
  const hash =
    key === undefined ? createHash(algorithm) : createHmac(algorithm, Buffer.from(key, "latin1"));
  return hash.update(data, "latin1").digest("binary");
};

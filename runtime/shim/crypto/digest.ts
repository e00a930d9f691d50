import { plainJson } from "../../realm/packing.js";
import { environment } from "../environment.js";
import { binaryToBytes } from "../support/bytes.js";
import type { DigestRequest } from "./contract.js";

export const digestOf = (request: DigestRequest): Uint8Array<ArrayBuffer> =>
  binaryToBytes(environment.host!.operate("digest", plainJson(request)));

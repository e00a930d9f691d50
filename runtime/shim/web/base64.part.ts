// https://html.spec.whatwg.org/multipage/webappapis.html#atob

import { decodeBase64, encodeBase64 } from "../support/base64.js";
import { binaryToBytes, bytesToBinary } from "../support/bytes.js";
import { requireArguments, toText } from "../support/operations.js";
import { define } from "../support/properties.js";
import { matches } from "../support/text.js";
import { domException } from "./exception.js";

export const part = {
  btoa(...values: unknown[]): string {
    requireArguments(values.length, 1, "btoa");
    const text = toText(values[0]);
    if (matches(/[^\0-\xff]/, text))
      throw domException("Invalid character", "InvalidCharacterError");
    return encodeBase64(binaryToBytes(text), "base64", true);
  },

  atob(...values: unknown[]): string {
    requireArguments(values.length, 1, "atob");
    const { bytes, error } = decodeBase64(toText(values[0]), "base64", "loose");
    if (error !== null) throw domException(`Invalid base64: ${error}`, "InvalidCharacterError");
    return bytesToBinary(bytes);
  },
};

define(part.btoa, "length", { value: 1 });
define(part.atob, "length", { value: 1 });

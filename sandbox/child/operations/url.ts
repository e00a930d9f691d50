// Node's URL parser, for the realm's `URL` class.

import { type UrlRequest, answerUrlRequest } from "../../../runtime/shim/web/url-record.js";

/** Takes a `UrlRequest` and gives a `UrlRecord` or null, both as JSON. */
export const parseUrl = (json: string): string =>
  JSON.stringify(answerUrlRequest(JSON.parse(json) as UrlRequest, URL));

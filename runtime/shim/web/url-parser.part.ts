// The URL parser of a bundle whose host has none, such as QuickJS.

import { URL } from "whatwg-url";
import { type UrlRecord, type UrlRequest, answerUrlRequest } from "./url-record.js";

export const part = {
  parseUrl: (request: UrlRequest): UrlRecord | null => answerUrlRequest(request, URL),
};

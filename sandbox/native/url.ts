// Node's URL parser, for the realm's `URL` class.

import { type UrlRecord, type UrlRequest, urlFields } from "../../runtime/shim/web/url-record.js";

/** Takes a `UrlRequest` and gives a `UrlRecord` or null, both as JSON. */
export const parseUrl = (json: string): string => {
  const { input, base, field, value } = JSON.parse(json) as UrlRequest;
  if (!URL.canParse(input, base)) return "null";
  const url = new URL(input, base);
  if (field !== undefined && field !== "origin" && urlFields.includes(field)) {
    url[field] = value ?? "";
  }
  return JSON.stringify(
    Object.fromEntries(urlFields.map((name) => [name, url[name]])) as UrlRecord,
  );
};

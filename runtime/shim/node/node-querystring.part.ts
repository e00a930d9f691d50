// https://nodejs.org/api/querystring.html

import { environment } from "../environment.js";

type Query = Record<string, string | string[] | undefined>;

const escape = (text: unknown): string => encodeURIComponent(String(text));

/** A search parameter's decoding, which passes over a broken escape instead of throwing. */
const unescape = (text: string): string => {
  const SearchParams = environment.global<typeof URLSearchParams>("URLSearchParams");
  return new SearchParams(`=${text.replace(/[+&]/g, escape)}`).get("")!;
};

const parse = (text: unknown, separator?: string | null, equals?: string | null): Query => {
  const query: Query = Object.create(null);
  if (typeof text !== "string") return query;
  for (const pair of text.split(separator || "&")) {
    if (pair === "") continue;
    const [name, ...rest] = pair.split(equals || "=");
    const key = unescape(name.replaceAll("+", " "));
    const value = unescape(rest.join(equals || "=").replaceAll("+", " "));
    const earlier = query[key];
    if (Array.isArray(earlier)) earlier.push(value);
    else query[key] = earlier === undefined ? value : [earlier, value];
  }
  return query;
};

const textOf = (value: unknown): string =>
  ["string", "boolean", "bigint"].includes(typeof value) || Number.isFinite(value)
    ? escape(value)
    : "";

const stringify = (query: unknown, separator?: string | null, equals?: string | null): string =>
  Object.entries(typeof query === "object" ? (query ?? {}) : {})
    .flatMap(([key, values]) =>
      [values].flat().map((value) => escape(key) + (equals || "=") + textOf(value)),
    )
    .join(separator || "&");

export const part = { parse, stringify, decode: parse, encode: stringify, escape, unescape };

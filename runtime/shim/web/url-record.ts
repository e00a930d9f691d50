// What the realm's `URL` and the host's parser say to each other.

export const urlFields = [
  "href",
  "origin",
  "protocol",
  "username",
  "password",
  "host",
  "hostname",
  "port",
  "pathname",
  "search",
  "hash",
] as const;

export type UrlField = (typeof urlFields)[number];
export type UrlRecord = Record<UrlField, string>;

/** Parse `input`, then assign `value` to `field` if there is one. */
export interface UrlRequest {
  readonly input: string;
  readonly base?: string;
  readonly field?: UrlField;
  readonly value?: string;
}

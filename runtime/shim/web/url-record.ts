// What the shim's `URL` and its parser say to each other.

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

interface UrlParser {
  new (input: string, base?: string): UrlRecord;
  canParse(input: string, base?: string): boolean;
}

export const answerUrlRequest = (
  { input, base, field, value }: UrlRequest,
  Parser: UrlParser,
): UrlRecord | null => {
  if (!Parser.canParse(input, base)) return null;
  const url = new Parser(input, base);
  if (field !== undefined && field !== "origin" && urlFields.includes(field)) {
    url[field] = value ?? "";
  }
  return Object.fromEntries(urlFields.map((name) => [name, url[name]])) as UrlRecord;
};

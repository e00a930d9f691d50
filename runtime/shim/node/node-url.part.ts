// https://nodejs.org/api/url.html. The legacy functions are the `url` package's.

import { environment } from "../environment.js";
import { paths } from "./built-in.js";
import { fileURLToPath, urls } from "./file-urls.js";
import type { part as legacyPart } from "./node-legacy-url.part.js";
import type { part as queryPart } from "./node-querystring.part.js";

const URL = urls();
const legacy = (): typeof legacyPart => environment.part("node-legacy-url");

const pathToFileURL = (path: string): URL => {
  const resolved = paths().resolve(path);
  const slash = path.endsWith("/") && resolved !== "/" ? "/" : "";
  return new URL(`file://${resolved.replace(/[%?#\\\n\r\t]/g, encodeURIComponent)}${slash}`);
};

const format = (url: URL | string, { auth = true, fragment = true, search = true } = {}) => {
  if (!(url instanceof URL)) return legacy().format(url);
  const copy = new URL(url);
  if (!auth) copy.username = copy.password = "";
  if (!fragment) copy.hash = "";
  if (!search) copy.search = "";
  return copy.href;
};

/** The port would read `a[b]=c` as a nested object, which Node does not. */
const parse = (text: string, readsQuery = false, slashesDenoteHost = false) => {
  const url = legacy().parse(text, false, slashesDenoteHost);
  const query =
    readsQuery && environment.part<typeof queryPart>("node-querystring").parse(url.query);
  return query ? Object.assign(url, { query }) : url;
};

export const part = {
  URL,
  URLSearchParams: environment.global("URLSearchParams"),
  fileURLToPath,
  pathToFileURL,
  format,
  parse,
  resolve: (from: string, to: string): string => legacy().resolve(from, to),
};

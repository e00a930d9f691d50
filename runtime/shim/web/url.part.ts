// https://url.spec.whatwg.org/#url-class. In a realm, Node does the parsing.

import { environment } from "../environment.js";
import { type Inspect, type InspectOptions, customInspect } from "../inspect/options.js";
import { getOwnPropertyDescriptor, jsonParse, jsonStringify } from "../../engine/primordials.js";
import { forEachIn } from "../../engine/lists.js";
import { type Properties, requireArguments } from "../support/operations.js";
import { define, nameInterface } from "../support/properties.js";
import { URLSearchParams, attach, toScalarText } from "./search-params.js";
import type { part as parser } from "./url-parser.part.js";
import { type UrlField, type UrlRecord, type UrlRequest, urlFields } from "./url-record.js";

const parse = (request: UrlRequest): UrlRecord | null => {
  const { host, part } = environment;
  if (host === null) return part<typeof parser>("url-parser").parseUrl(request);
  return jsonParse(
    host.operate("parseUrl", jsonStringify({ __proto__: null, ...request })) as string,
  );
};

const parseArguments = (values: unknown[], callee: string): UrlRecord | null => {
  requireArguments(values.length, 1, callee);
  const input = toScalarText(values[0]);
  return parse({ input, base: values[1] === undefined ? undefined : toScalarText(values[1]) });
};

const invalid = (input: unknown): Error => new TypeError(`Invalid URL: '${toScalarText(input)}'`);

class URL {
  #record: UrlRecord;
  #parameters: URLSearchParams | null = null;

  static {
    forEachIn(urlFields, (field) => {
      const accessors: ThisType<URL> = {
        get [field]() {
          return this.#record[field];
        },
        set [field](value: unknown) {
          this.#assign(field, toScalarText(value));
          if (field === "href" || field === "search") this.#refreshParameters();
        },
      };
      const { get, set } = getOwnPropertyDescriptor(accessors, field) as PropertyDescriptor;
      define(this.prototype, field, {
        get,
        set: field === "origin" ? undefined : set,
        configurable: true,
      });
    });
  }

  constructor(...values: unknown[]) {
    const record = parseArguments(values, "URL");
    if (record === null) throw invalid(values[0]);
    this.#record = record;
  }

  static canParse(...values: unknown[]): boolean {
    return parseArguments(values, "URL.canParse") !== null;
  }

  static parse(...values: unknown[]): URL | null {
    const record = parseArguments(values, "URL.parse");
    return record === null ? null : new URL(record.href);
  }

  get searchParams(): URLSearchParams {
    if (this.#parameters === null) {
      this.#parameters = new URLSearchParams();
      this.#refreshParameters();
    }
    return this.#parameters;
  }

  toString(): string {
    return this.#record.href;
  }

  toJSON(): string {
    return this.#record.href;
  }

  [customInspect](_depth: unknown, options: InspectOptions, inspect: Inspect): string {
    const shown: Properties = {};
    forEachIn(urlFields, (field) => {
      if (field === "hash") shown.searchParams = this.searchParams;
      shown[field] = this.#record[field];
    });
    return `URL ${inspect(shown, options)}`;
  }

  #assign(field: UrlField, value: string): void {
    const record = parse(
      field === "href" ? { input: value } : { input: this.#record.href, field, value },
    );
    if (record === null) throw invalid(value);
    this.#record = record;
  }

  #refreshParameters(): void {
    if (this.#parameters === null) return;
    attach(this.#parameters, this.#record.search, (query) => this.#assign("search", query));
  }
}

nameInterface(URL, "URL");
define(URL, "length", { value: 1 });
define(URL.canParse, "length", { value: 1 });
define(URL.parse, "length", { value: 1 });

export const part = { URL, URLSearchParams };

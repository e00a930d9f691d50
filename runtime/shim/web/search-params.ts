// https://url.spec.whatwg.org/#interface-urlsearchparams

import { type Inspect, customInspect } from "../inspect/options.js";
import {
  arrayJoin,
  arrayPush,
  fromCharCode,
  objectKeys,
  parseInt,
  stringCharCodeAt,
  stringIndexOf,
  stringSlice,
  stringSplit,
  stringStartsWith,
  stringToUpperCase,
  stringToWellFormed,
} from "../../engine/primordials.js";
import { binaryToBytes, bytesToBinary } from "../support/bytes.js";
import { filterList, findIndex, forEachIn, mapList, someIn } from "../../engine/lists.js";
import { isObject, requireArguments, toText } from "../support/operations.js";
import { define, nameInterface } from "../support/properties.js";
import { hexadecimal, replaceMatches } from "../support/text.js";
import { decodeUtf8, encodeUtf8 } from "../support/utf8.js";
import { type Pair, defineIteration, readPairs, sortedByName } from "./pairs.js";

export const toScalarText = (value: unknown): string => stringToWellFormed(toText(value));

const decodeField = (text: string): string => {
  const binary = replaceMatches(bytesToBinary(encodeUtf8(text)), /\+|%[\da-f]{2}/gi, (code) =>
    code === "+" ? " " : fromCharCode(parseInt(stringSlice(code, 1), 16)),
  );
  return decodeUtf8(binaryToBytes(binary));
};

const encodeField = (text: string): string =>
  replaceMatches(bytesToBinary(encodeUtf8(text)), /[^\w*.-]/g, (byte) =>
    byte === " " ? "+" : `%${stringToUpperCase(hexadecimal(stringCharCodeAt(byte, 0), 2))}`,
  );

const parseQuery = (query: string): Pair[] => {
  const text = stringStartsWith(query, "?") ? stringSlice(query, 1) : query;
  const fields = filterList(stringSplit(text, "&"), (field) => field !== "");
  return mapList(fields, (field) => {
    const equals = stringIndexOf(`${field}=`, "=");
    const name = decodeField(stringSlice(field, 0, equals));
    return { name, value: decodeField(stringSlice(field, equals + 1)) };
  });
};

/** Whether a pair has the name, and the value if one was given. */
const matcher = (values: unknown[], method: string): ((pair: Pair) => boolean) => {
  requireArguments(values.length, 1, `URLSearchParams.${method}`);
  const name = toScalarText(values[0]);
  const takesValue = (method === "has" || method === "delete") && values[1] !== undefined;
  const value = takesValue ? toScalarText(values[1]) : null;
  return (pair) => pair.name === name && (value === null || pair.value === value);
};

const pairFrom = (values: unknown[], method: string): Pair => {
  requireArguments(values.length, 2, `URLSearchParams.${method}`);
  return { name: toScalarText(values[0]), value: toScalarText(values[1]) };
};

/** Makes `parameters` those of a URL: it takes the query, and reports each change to it. */
export let attach: (
  parameters: URLSearchParams,
  query: string,
  onChange: (query: string) => void,
) => void;

export class URLSearchParams {
  #pairs: Pair[] = [];
  #onChange: ((query: string) => void) | null = null;

  static {
    attach = (parameters, query, onChange) => {
      parameters.#pairs = parseQuery(query);
      parameters.#onChange = onChange;
    };
    defineIteration(this.prototype, "URLSearchParams", (parameters) => parameters.#pairs);
  }

  constructor(initial: unknown = "") {
    if (!isObject(initial)) this.#pairs = parseQuery(toScalarText(initial));
    else readPairs(initial, (name, value) => arrayPush(this.#pairs, pairFrom([name, value], "")));
  }

  get size(): number {
    return this.#pairs.length;
  }

  append(...values: unknown[]): void {
    arrayPush(this.#pairs, pairFrom(values, "append"));
    this.#update(this.#pairs);
  }

  delete(...values: unknown[]): void {
    const matches = matcher(values, "delete");
    this.#update(filterList(this.#pairs, (pair) => !matches(pair)));
  }

  get(...values: unknown[]): string | null {
    const index = findIndex(this.#pairs, matcher(values, "get"));
    return index < 0 ? null : this.#pairs[index].value;
  }

  getAll(...values: unknown[]): string[] {
    return mapList(filterList(this.#pairs, matcher(values, "getAll")), (pair) => pair.value);
  }

  has(...values: unknown[]): boolean {
    return someIn(this.#pairs, matcher(values, "has"));
  }

  set(...values: unknown[]): void {
    const added = pairFrom(values, "set");
    const first = findIndex(this.#pairs, (pair) => pair.name === added.name);
    if (first < 0) arrayPush(this.#pairs, added);
    else this.#pairs[first] = added;
    this.#update(filterList(this.#pairs, (pair) => pair === added || pair.name !== added.name));
  }

  sort(): void {
    this.#update(sortedByName(this.#pairs));
  }

  toString(): string {
    return this.#serialise();
  }

  [customInspect](_depth: unknown, _options: unknown, inspect: Inspect): string {
    const entries = mapList(
      this.#pairs,
      (pair) => `${inspect(pair.name)} => ${inspect(pair.value)}`,
    );
    if (entries.length === 0) return "URLSearchParams {}";
    const line = arrayJoin(entries, ", ");
    return `URLSearchParams {${line.length <= 80 ? ` ${line}` : `\n  ${arrayJoin(entries, ",\n  ")}`} }`;
  }

  #serialise(): string {
    const fields = mapList(
      this.#pairs,
      (pair) => `${encodeField(pair.name)}=${encodeField(pair.value)}`,
    );
    return arrayJoin(fields, "&");
  }

  #update(pairs: Pair[]): void {
    this.#pairs = pairs;
    this.#onChange?.(this.#serialise());
  }
}

nameInterface(URLSearchParams, "URLSearchParams");
const lengths = { append: 2, set: 2, delete: 1, get: 1, getAll: 1, has: 1 };
forEachIn(objectKeys(lengths) as (keyof typeof lengths)[], (name) => {
  define(URLSearchParams.prototype[name], "length", { value: lengths[name] });
});

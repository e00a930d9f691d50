// https://fetch.spec.whatwg.org/#headers-class

import { type Inspect, type InspectOptions, customInspect } from "../inspect/options.js";
import { arrayJoin, arrayPush, stringToLowerCase } from "../../engine/primordials.js";
import { filterList, forEachIn, mapList } from "../../engine/lists.js";
import { isObject, toText } from "../support/operations.js";
import { nameInterface, setData } from "../support/properties.js";
import { matches, replaceMatches } from "../support/text.js";
import { type Pair, defineIteration, readPairs, sortedByName } from "../web/pairs.js";
import type { HeaderList } from "./transport.js";

const toName = (value: unknown): string => {
  const name = toText(value);
  if (matches(/^[\w!#$%&'*+.^`|~-]+$/, name)) return stringToLowerCase(name);
  throw new TypeError(`"${name}" is not a valid header name`);
};

const toPair = (name: unknown, value: unknown): Pair => {
  const pair = {
    name: toName(name),
    value: replaceMatches(toText(value), /^[\t\n\r ]+|[\t\n\r ]+$/g, () => ""),
  };
  if (matches(/[\0\r\n\u0100-\uffff]/, pair.value)) {
    throw new TypeError(
      `The value of the header "${pair.name}" has a line break, or is not Latin-1`,
    );
  }
  return pair;
};

/** As a request sends them, which has one `Cookie`: https://www.rfc-editor.org/rfc/rfc6265#section-5.4 */
export let headerListOf: (headers: Headers) => HeaderList;

/** Makes the headers of a response that `fetch` gave read-only. */
export let seal: (headers: Headers) => void;

export class Headers {
  #pairs: Pair[] = [];
  #isSealed = false;

  static {
    headerListOf = (headers) =>
      mapList(headers.#combined(), ({ name, value }) => [
        name,
        name === "cookie" ? arrayJoin(headers.#valuesOf(name), "; ") : value,
      ]);
    seal = (headers) => void (headers.#isSealed = true);
    defineIteration(this.prototype, "Headers", (headers) => headers.#combined());
  }

  constructor(initial: unknown = undefined) {
    if (initial === undefined) return;
    const pairs = isObject(initial) && #pairs in initial ? initial.#pairs : null;
    if (pairs !== null) this.#pairs = mapList(pairs, (pair) => pair);
    else readPairs(initial, (name, value) => arrayPush(this.#pairs, toPair(name, value)));
  }

  get(name: unknown): string | null {
    const values = this.#valuesOf(toName(name));
    return values.length === 0 ? null : arrayJoin(values, ", ");
  }

  getSetCookie(): string[] {
    return this.#valuesOf("set-cookie");
  }

  has(name: unknown): boolean {
    return this.#valuesOf(toName(name)).length > 0;
  }

  append(name: unknown, value: unknown): void {
    arrayPush(this.#keepAllBut(null), toPair(name, value));
  }

  set(name: unknown, value: unknown): void {
    const pair = toPair(name, value);
    arrayPush(this.#keepAllBut(pair.name), pair);
  }

  delete(name: unknown): void {
    this.#keepAllBut(toName(name));
  }

  [customInspect](_depth: unknown, options: InspectOptions, inspect: Inspect): string {
    const shown = {};
    forEachIn(this.#combined(), ({ name, value }) => setData(shown, name, value));
    return `Headers ${inspect(shown, options)}`;
  }

  #valuesOf(name: string): string[] {
    return mapList(
      filterList(this.#pairs, (pair) => pair.name === name),
      (pair) => pair.value,
    );
  }

  #keepAllBut(name: string | null): Pair[] {
    if (this.#isSealed) throw new TypeError("A response's headers are read-only");
    return (this.#pairs = filterList(this.#pairs, (pair) => pair.name !== name));
  }

  /** https://fetch.spec.whatwg.org/#concept-header-list-sort-and-combine */
  #combined(): Pair[] {
    const combined: Pair[] = [];
    forEachIn(sortedByName(this.#pairs), ({ name, value }) => {
      const last = combined.length > 0 ? combined[combined.length - 1] : null;
      if (last?.name === name && name !== "set-cookie") last.value += `, ${value}`;
      else arrayPush(combined, { name, value });
    });
    return combined;
  }
}

nameInterface(Headers, "Headers");

// https://tc39.es/proposal-json-parse-with-source/, as a bundle's own `JSON`, since it may not
// replace its host's `parse` and `stringify`. A realm has V8's.

import {
  apply,
  arrayIncludes,
  arrayPush,
  createObject,
  freeze,
  isArray,
  jsonParse,
  jsonStringify,
  stringSlice,
  stringToLowerCase,
  weakMapGet,
  weakMapHas,
  weakMapSet,
} from "../../engine/primordials.js";
import { kindOf } from "../support/kinds.js";
import { filterList, forEachIn, mapList } from "../../engine/lists.js";
import { type Properties, isObject, toText } from "../support/operations.js";
import { createNamespace } from "../support/properties.js";
import { matches, replaceMatches } from "../support/text.js";
import { parseAndRevive } from "./revive.js";

const { random } = Math;
const rawTexts = new WeakMap<object, string>();
let hasRawValues = false;

const isKey = (item: unknown): boolean => {
  const kind = isObject(item) ? stringToLowerCase(kindOf(item)) : typeof item;
  return kind === "string" || kind === "number";
};

/** A list of keys as a replacer function, with one view for each object so that cycles show. */
const selecting = (list: unknown[]) => {
  const names: string[] = [];
  forEachIn(
    mapList(filterList(list, isKey), toText),
    (name) => arrayIncludes(names, name) || arrayPush(names, name),
  );
  const views = new WeakMap<object, object>();
  const viewOf = (value: Properties): object =>
    new Proxy(
      {},
      {
        ownKeys: () => names,
        getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
        get: (_, key) => value[key],
      },
    );
  return (_key: string, value: unknown): unknown => {
    if (typeof value !== "object" || !isObject(value) || weakMapHas(rawTexts, value)) return value;
    if (arrayIncludes(["Array", "String", "Number", "Boolean", "BigInt"], kindOf(value)))
      return value;
    if (!weakMapHas(views, value)) weakMapSet(views, value, viewOf(value));
    return weakMapGet(views, value);
  };
};

/** Each raw value is written as a marker, which its text then replaces. */
const stringifyRaw = (root: unknown, replacer: unknown, space: unknown): string | undefined => {
  const replace = isArray(replacer) ? selecting(replacer) : replacer;
  const marker = `raw${stringSlice(`${random()}`, 2, 16)}`;
  const texts: string[] = [];
  const { visit } = {
    visit(key: string, original: unknown): unknown {
      const value: unknown =
        typeof replace === "function" ? apply(replace, this, [key, original]) : original;
      const text = weakMapGet(rawTexts, value as object);
      if (text === undefined) return value;
      arrayPush(texts, text);
      return marker;
    },
  };
  const json = jsonStringify(root, visit, space as string) as string | undefined;
  let next = 0;
  return json && replaceMatches(json, new RegExp(`"${marker}"`, "g"), () => texts[next++]);
};

const withSource = createNamespace("JSON", {
  parse: (text: unknown, reviver: unknown): unknown =>
    parseAndRevive(toText(text), jsonParse, reviver),

  stringify: (value: unknown, replacer: unknown, space: unknown): string | undefined =>
    hasRawValues
      ? stringifyRaw(value, replacer, space)
      : jsonStringify(value, replacer as null, space as string),

  rawJSON(value: unknown): object {
    const text = toText(value);
    if (matches(/^$|^[\t\n\r [{]|[\t\n\r ]$/, text)) {
      throw new SyntaxError("Raw JSON must be one primitive, with no space around it");
    }
    jsonParse(text);
    const raw: Properties = createObject(null);
    raw.rawJSON = text;
    weakMapSet(rawTexts, raw, text);
    hasRawValues = true;
    return freeze(raw);
  },

  isRawJSON: (value: unknown): boolean => weakMapHas(rawTexts, value),
});

export const part = { JSON: "rawJSON" in JSON ? JSON : withSource };

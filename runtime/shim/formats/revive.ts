// https://tc39.es/ecma262/#sec-internalizejsonproperty, with each primitive's source text.

import {
  apply,
  createObject,
  isArray,
  objectKeys,
  reflectDefineProperty,
  reflectDeleteProperty,
  sameValue,
} from "../../engine/primordials.js";
import { forEachIn } from "../../engine/lists.js";
import { type Callable, type Properties, isObject } from "../support/operations.js";
import { tokeniser } from "./json-tokens.js";

interface ParseRecord {
  readonly value: unknown;
  readonly source: string;
  readonly children: Record<string, ParseRecord | undefined>;
}

type Parse = (text: string) => unknown;

/** `text` is known to be valid. */
const recordsOf = (text: string, root: unknown, parse: Parse): ParseRecord => {
  const next = tokeniser(text);
  const read = (source: string, value: unknown): ParseRecord => {
    const children: ParseRecord["children"] = createObject(null);
    if (source !== "[" && source !== "{") return { value, source, children };
    let index = 0;
    for (let token = next().text; token !== "]" && token !== "}"; token = next().text) {
      if (token === ",") continue;
      const key = source === "[" ? `${index++}` : objectKeys(parse(`{${token}:0}`) as object)[0];
      if (source === "{" && next().text === ":") token = next().text;
      // Of a repeated key the last counts, and its record replaces the others.
      children[key] = read(token, isObject(value) ? value[key] : undefined);
    }
    return { value, source, children };
  };
  return read(next().text, root);
};

export const parseAndRevive = (text: string, parse: Parse, reviver: unknown): unknown => {
  const root = parse(text);
  if (typeof reviver !== "function") return root;

  const revive = (holder: Properties, key: string, found: ParseRecord | undefined): unknown => {
    const value = holder[key];
    const record = found !== undefined && sameValue(found.value, value) ? found : undefined;
    const visit = (owner: Properties, name: string): void => {
      const result = revive(owner, name, record?.children[name]);
      const descriptor = {
        __proto__: null,
        value: result,
        writable: true,
        enumerable: true,
        configurable: true,
      };
      if (result === undefined) reflectDeleteProperty(owner, name);
      else reflectDefineProperty(owner, name, descriptor);
    };
    if (isArray(value))
      forEachIn({ length: value.length }, (_, index) => visit(value as never, `${index}`));
    else if (isObject(value)) forEachIn(objectKeys(value), (name) => visit(value, name));
    const context = record === undefined || isObject(value) ? {} : { source: record.source };
    return apply(reviver as Callable, holder, [key, value, context]);
  };
  return revive({ "": root }, "", recordsOf(text, root, parse));
};

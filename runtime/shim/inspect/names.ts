// What an object is called, and which of its properties are shown.

import { getPrototypeOf, ownKeys } from "../../engine/primordials.js";
import { filterList } from "../../engine/lists.js";
import { type Properties, isObject } from "../support/operations.js";
import { inherits, isEnumerable, ownValue } from "../support/properties.js";

export interface Names {
  /** Null for an object without a prototype. */
  readonly className: string | null;
  /** Empty where it would say nothing new. */
  readonly tag: string;
}

const classNameOf = (value: object): string | null => {
  for (let link: object | null = value; link !== null; link = getPrototypeOf(link)) {
    const constructor = ownValue(link, "constructor");
    if (typeof constructor !== "function" || constructor.name === "") continue;
    const { prototype } = constructor;
    if (isObject(prototype) && inherits(value, prototype)) return String(constructor.name);
  }
  return getPrototypeOf(value) === null ? null : "Object <[Object: null prototype] {}>";
};

export const namesOf = (value: object): Names => {
  const className = classNameOf(value);
  const tag = (value as Properties)[Symbol.toStringTag];
  const isNews = typeof tag === "string" && tag !== className;
  return { className, tag: isNews && !isEnumerable(value, Symbol.toStringTag) ? tag : "" };
};

/** Such as `Registry(2) [Map] `, with its last space. */
export const prefixOf = ({ className, tag }: Names, fallback: string, size = ""): string => {
  if (className !== null) return `${className}${size} ${tag === "" ? "" : `[${tag}] `}`;
  const tagged = tag === "" || tag === fallback ? "" : `[${tag}] `;
  return `[${fallback}${size}: null prototype] ${tagged}`;
};

export const shownKeys = (value: object): PropertyKey[] =>
  filterList(ownKeys(value), (key) => isEnumerable(value, key));

export const isIndex = (key: PropertyKey): boolean =>
  typeof key === "string" && `${+key >>> 0}` === key;

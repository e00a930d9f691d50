// Shows a value as Node's `util.inspect` does.

import { environment } from "../environment.js";
import {
  apply,
  arrayIncludes,
  arrayIndexOf,
  arrayPop,
  arrayPush,
  arraySort,
  stringRepeat,
  stringTrim,
} from "../../engine/primordials.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { type Properties, isObject } from "../support/operations.js";
import { ownValue } from "../support/properties.js";
import { indentLines } from "../support/text.js";
import { hiddenContents } from "./contents.js";
import { layOut } from "./layout.js";
import { namesOf, prefixOf } from "./names.js";
import { type InspectOptions, type Inspection, customInspect, defaultOptions } from "./options.js";
import { formatPrimitive } from "./primitives.js";
import { formatProperty } from "./properties.js";
import { shapeOf } from "./shapes.js";

/** A proxy shows as its target, unless it is how an engine imitates a module namespace. */
const withoutProxy = (value: object): object => {
  if (environment.host?.operate("isProxy", value) !== true) return value;
  const contents = hiddenContents(value);
  if (contents.length === 0 || typeof contents[0] === "string") return value;
  const target = withoutProxy(contents[0]);
  const tag = (target as Properties)[Symbol.toStringTag];
  return tag === "Module" ? value : target;
};

const formatObject = (value: object, level: number, inspection: Inspection): string => {
  const { options, ancestors, circular } = inspection;
  const names = namesOf(value);
  const shape = shapeOf(value, names, level + 1, inspection);
  if (shape.isEmpty && shape.keys.length === 0) return shape.base || shape.open + shape.close;
  if (level > (options.depth ?? Infinity)) {
    const name = stringTrim(prefixOf(names, "Object"));
    return names.className === null ? name : `[${name}]`;
  }

  arrayPush(ancestors, value);
  inspection.latestLevel = level;
  const entries = shape.entries();
  const properties = mapList(shape.keys, (key) =>
    formatProperty(value, key, level + 1, inspection),
  );
  if (options.sorted && shape.list !== null) arraySort(properties);
  forEachIn(properties, (property) => arrayPush(entries, property));
  if (options.sorted && shape.list === null) arraySort(entries);
  arrayPop(ancestors);

  const number = arrayIndexOf(circular, value) + 1;
  const base = number === 0 ? shape.base : stringTrim(`<ref *${number}> ${shape.base}`);
  return layOut(entries, base, shape, level, inspection);
};

/** What an object's own hook makes of it; the object itself if it has none. */
const customise = (value: object, target: object, level: number, { options }: Inspection) => {
  const hook = (target as Properties)[customInspect];
  if (typeof hook !== "function") return value;
  // A hook is for a class's instances, not for its prototype.
  const owner = ownValue(target, "constructor");
  if (isObject(owner) && owner.prototype === target) return value;
  const depth = options.depth === null ? null : options.depth - level;
  return apply(hook, value, [
    depth,
    { ...options, stylize: (text: string) => text },
    inspect,
  ]) as unknown;
};

const formatValue = (value: unknown, level: number, inspection: Inspection): string => {
  if (!isObject(value)) return formatPrimitive(value, inspection);
  const target = withoutProxy(value);
  const custom = customise(value, target, level, inspection);
  if (custom !== value) {
    if (isObject(custom)) return formatValue(custom, level, inspection);
    return indentLines(String(custom), stringRepeat(" ", inspection.indentation));
  }
  const { ancestors, circular } = inspection;
  if (!arrayIncludes(ancestors, target)) return formatObject(target, level, inspection);
  if (!arrayIncludes(circular, target)) arrayPush(circular, target);
  return `[Circular *${arrayIndexOf(circular, target) + 1}]`;
};

export const inspect = (value: unknown, options?: Partial<InspectOptions>): string => {
  const inspection: Inspection = {
    options: {
      ...defaultOptions,
      depth: environment.settings.inspectDepth ?? defaultOptions.depth,
      ...options,
    },
    ancestors: [],
    circular: [],
    indentation: 0,
    latestLevel: 0,
    nested(inner, level) {
      inspection.indentation += 2;
      try {
        return formatValue(inner, level, inspection);
      } finally {
        inspection.indentation -= 2;
      }
    },
  };
  return formatValue(value, 0, inspection);
};

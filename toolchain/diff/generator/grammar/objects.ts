// Expressions whose value is an object, a list or an iterable.

import { braces, find, keys, nextNumber, operandsOf, type Context } from "./context.js";
import { arrowFunction, callArguments, method } from "./functions.js";
import { number, string, traced } from "./primitives.js";
import { value } from "./values.js";

export const propertyKey = (context: Context): string => {
  const key = `"${context.random.pick(keys)}"`;
  return context.random.choose([
    [3, () => key],
    [3, () => traced(context, key)],
    [1, () => `${context.random.between(0, 2)}`],
    [1, () => string(context)],
  ]);
};

/** A key as an object literal, a class or a pattern has it. */
export const writtenKey = (context: Context): string =>
  context.random.choose([
    [6, () => context.random.pick(keys)],
    [2, () => `[${propertyKey(context)}]`],
    [0.5, () => `[coerced(${nextNumber(context)}, "${context.random.pick(keys)}")]`],
  ]);

const property = (context: Context): string => {
  const { random } = context;
  const shorthand = find(context, "number");
  return random.choose([
    [8, () => `${writtenKey(context)}: ${value(context)}`],
    [shorthand !== null && !shorthand.includes(".") && 1, () => shorthand!],
    [1.5, () => `...${random.chance(0.8) ? object(context) : value(context)}`],
    [1, () => method(context, "function", random.chance(0.7) ? "run" : writtenKey(context))],
    [1, () => method(context, random.pick(["get", "set"] as const), writtenKey(context))],
  ]);
};

const objectLiteral = (context: Context): string => {
  const { random } = context;
  const properties = random.several(0, 3, () => property(context));
  if (random.chance(0.1)) properties.unshift(`__proto__: ${object(context)}`);
  // In a literal that starts with a spread, V8 defines the accessors last.
  const hasAccessor = properties.some((written) => /^[gs]et /.test(written));
  if (hasAccessor && properties[0].startsWith("...")) properties.unshift("c: 0");
  const text = properties.join(", ");
  return text.includes("\n") ? `(${braces([properties.join(",\n")])})` : `({ ${text} })`;
};

export const object = (context: Context): string => {
  const { random, frame } = context;
  const inner = operandsOf(context);
  const variable = find(context, "object");
  if (inner === null) return variable ?? "({ a: 1, b: 2 })";
  const constructor = find(context, "class");
  return random.choose([
    [variable !== null && 5, () => variable!],
    [5, () => objectLiteral(inner)],
    [1.5, () => `spy(${nextNumber(context)}, ${object(inner)})`],
    [1, () => traced(context, object(inner))],
    [constructor !== null && 3, () => `(new ${constructor}(${callArguments(inner)}))`],
    [constructor !== null && 1, () => constructor!],
    [frame.hasThis === true && 4, () => "this"],
  ]);
};

export const list = (context: Context): string => {
  const { random } = context;
  const inner = operandsOf(context);
  const variable = find(context, "list");
  if (inner === null) return variable ?? "[1, 2]";
  const element = (): string =>
    random.choose([
      [10, () => value(inner)],
      [2, () => `...${iterable(inner)}`],
      [0.5, () => ""],
    ]);
  return random.choose([
    [variable !== null && 3, () => variable!],
    [8, () => `[${random.several(0, 3, element).join(", ")}].slice(0, 4)`],
    [6, () => `[${random.sometimesMany(1, 3, () => value(inner)).join(", ")}]`],
    [1, () => `${list(inner)}.map(${arrowFunction(inner, "function")})`],
  ]);
};

export const iterable = (context: Context): string => {
  const { random } = context;
  const generator = find(context, "generator");
  const ending = random.maybe(0.15, `, "${random.pick(["throws", "primitive", "absent"])}"`);
  return random.choose([
    [5, () => list(context)],
    [4, () => `counted(${nextNumber(context)}, ${random.between(0, 3)}${ending})`],
    [generator !== null && 6, () => `${generator}(${callArguments(context)})`],
    [0.5, () => `new Set(${list(context)})`],
    [0.5, () => `"xy"`],
  ]);
};

export const asyncIterable = (context: Context): string => {
  const { random } = context;
  const generator = find(context, "async-generator");
  return random.choose([
    [3, () => iterable(context)],
    [1, () => `[delayed(${random.between(0, 2)}, ${number(context)}), ${value(context)}]`],
    [3, () => `countedAsync(${nextNumber(context)}, ${random.between(0, 3)})`],
    [generator !== null && 6, () => `${generator}(${callArguments(context)})`],
  ]);
};

/** No synchronous iterator without `throw`: Node 20 follows an older text of the standard there. */
export const asyncDelegate = (context: Context): string => {
  const { random } = context;
  const generator = find(context, random.pick(["generator", "async-generator"]));
  if (generator !== null && random.chance(0.7)) return `${generator}(${callArguments(context)})`;
  return `countedAsync(${nextNumber(context)}, ${random.between(0, 3)})`;
};

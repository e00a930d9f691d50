// What the standard says of its own globals, as far as that shows an expression to have no effect.

import type { CallExpression, NewExpression, Node } from "../../syntax/ast.js";
import { staticName } from "../../syntax/targets.js";

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/u));

const errors = "Error EvalError RangeError ReferenceError SyntaxError TypeError URIError";
const collections = words("Map Set WeakMap WeakSet");
const errorNames = words(errors);

export const builtInConstructors = words(`
  ${errors} AggregateError Object Function Array Map Set WeakMap WeakSet Promise Date RegExp
  String Number Boolean ArrayBuffer DataView Uint8Array`);

/** Elsewhere a prototype has getters that throw unless they are read from an instance. */
const plainPrototypes = words("Object Array String Number Boolean Date Function Promise Error");

/** Getters that throw for strict functions. */
const poisoned = words("caller arguments");

/** The names in `A.b.c`, if `A` is a global. */
export const globalPath = (node: Node): string[] | null => {
  if (node.type === "Identifier") return node.binding === null ? [node.name] : null;
  if (node.type !== "MemberExpression") return null;
  const name = staticName(node);
  const owner = name === null ? null : globalPath(node.object);
  return owner && [...owner, name as string];
};

/** Whether reading this path from a built-in can neither throw nor run a program's code. */
export const isQuietRead = ([global, member, inner, ...deeper]: readonly string[]): boolean => {
  if (member === undefined) return true;
  if (global === "globalThis" || global === "undefined" || poisoned.has(member)) return false;
  if (inner === undefined) return true;
  const isPlain = member === "prototype" && plainPrototypes.has(global);
  return isPlain && deeper.length === 0 && !poisoned.has(inner);
};

/** `Math.PI`, `Number.MAX_SAFE_INTEGER` and their like. */
export const isNumberConstant = (path: readonly string[]): boolean =>
  /^(?:Math|Number)\.[A-Z][A-Z\d_]*$/u.test(path.join("."));

const mathFunctions = words("abs ceil floor log log2 log10 max min pow round sign sqrt trunc");

export const givesNumber = (path: readonly string[]): boolean =>
  path.length === 2 && path[0] === "Math" && mathFunctions.has(path[1]);

const isListOf = (node: Node | null, isItem: (item: Node | null) => boolean): boolean =>
  node?.type === "ArrayExpression" && node.elements.every(isItem);

const isQuietConstruction = (name: string, values: Node[], isPlain: (node: Node) => boolean) => {
  if (errorNames.has(name) || name === "Date") return values.every(isPlain);
  if (!collections.has(name)) return false;
  if (values.length === 0) return true;
  if (name === "Set") return isListOf(values[0], () => true);
  return name === "Map" && isListOf(values[0], (entry) => isListOf(entry, () => true));
};

/**
 * Whether a call of the built-in at `path` only makes a value, given that its arguments have no
 * effect. `isPlain` knows the primitives that convert without fail.
 */
export const isQuietCall = (
  { type, arguments: values }: CallExpression | NewExpression,
  path: readonly string[],
  isPlain: (node: Node) => boolean,
): boolean => {
  const name = path.join(".");
  if (type === "NewExpression") return isQuietConstruction(name, values, isPlain);
  const first = values[0]?.type;
  if (name === "Object.create") return values.length === 1 && first === "NullLiteral";
  if (name === "Object.freeze") return first === "ObjectExpression" || first === "ArrayExpression";
  return (name === "Symbol" || name === "Symbol.for" || givesNumber(path)) && values.every(isPlain);
};

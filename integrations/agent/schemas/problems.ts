// Ajv's errors as sentences that name the field, what was expected and what was given.

import { nearestName } from "../../../compiler/diagnostics/nearest.js";
import { cutText } from "../answers/shorten.js";
import { pathText } from "../names.js";
import type { ErrorObject } from "./ajv.packed.js";
import { keysOfPointer, keywordsOf } from "./json-schema.js";

const withArticle = (type: string): string =>
  type === "null" ? type : `${/^[aeio]/i.test(type) ? "an" : "a"} ${type}`;

const shown = (value: unknown): string => {
  if (typeof value === "string") return cutText(JSON.stringify(value), 80);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return withArticle(kind === "Object" || kind === "Array" ? kind.toLowerCase() : kind);
};

/** A pointer does not tell an index from a key. */
const keysAt = (pointer: string, root: unknown): PropertyKey[] => {
  let holder = root;
  return keysOfPointer(pointer).map((key) => {
    const step = Array.isArray(holder) ? Number(key) : key;
    holder = Reflect.get(Object(holder), key);
    return step;
  });
};

const choicesOf = ({ keyword, params }: ErrorObject): string[] => {
  if (keyword === "type") return [params.type].flat().map(withArticle);
  if (keyword === "const") return [JSON.stringify(params.allowedValue)];
  if (keyword !== "enum") return [];
  return (params.allowedValues as unknown[]).map((value) => JSON.stringify(value));
};

const describe = (error: ErrorObject, all: readonly ErrorObject[], root: unknown): string => {
  const { keyword, params, instancePath, data, message } = error;
  const keys = keysAt(instancePath, root);
  const fields = keywordsOf(error.parentSchema?.properties);
  if (keyword === "required") {
    const missing: string = params.missingProperty;
    const { type } = keywordsOf(fields[missing]);
    const expected = typeof type === "string" ? `, and must be ${withArticle(type)}` : "";
    return `${pathText([...keys, missing])} is required${expected}`;
  }
  const unknown: string | undefined = params.additionalProperty ?? params.unevaluatedProperty;
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, Object.keys(fields));
    const hint = nearest === null ? "" : ` (did you mean ${nearest}?)`;
    return `${pathText([...keys, unknown])} is not a known field${hint}`;
  }
  const subject = keys.length === 0 ? "the argument" : pathText(keys);
  if (choicesOf(error).length === 0) {
    return `${subject} ${message}${typeof data === "object" ? "" : `, but is ${shown(data)}`}`;
  }
  // Each branch of a union reports its own expectation.
  const here = all.filter((other) => other.instancePath === instancePath);
  const isUnion = here.some(isUnionError);
  const narrowest = here.filter((other) => isUnion || other.keyword !== "type").flatMap(choicesOf);
  const choices = new Set(narrowest.length > 0 ? narrowest : choicesOf(error));
  return `${subject} must be ${cutText([...choices].join(" or "), 400)}, not ${shown(data)}`;
};

const isUnionError = ({ keyword }: ErrorObject): boolean =>
  keyword === "anyOf" || keyword === "oneOf";

/** Past these, a model has enough to repair, and a long array would cost time. */
const mostErrors = 50;

export const describeErrors = (errors: readonly ErrorObject[], value: unknown): string[] => {
  const first = errors.slice(0, mostErrors);
  const unions = first.filter(isUnionError).map(({ instancePath }) => instancePath);
  const isWithin = (inner: ErrorObject, path: string): boolean =>
    inner.instancePath === path
      ? !isUnionError(inner) && choicesOf(inner).length === 0
      : inner.instancePath.startsWith(`${path}/`);
  // Where a value has the type of one branch, that the others want another type says nothing.
  const isBeside = (error: ErrorObject): boolean =>
    error.keyword === "type" &&
    unions.includes(error.instancePath) &&
    first.some((other) => isWithin(other, error.instancePath));
  const telling = first.filter(
    (error) => !isUnionError(error) && error.keyword !== "if" && !isBeside(error),
  );
  const chosen = telling.length > 0 ? telling : first;
  return [...new Set(chosen.map((error) => describe(error, first, value)))];
};

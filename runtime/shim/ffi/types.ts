// What a program may name as a type, and the natural layout that C gives an aggregate.

import { describe, isObject, requireObject } from "../support/operations.js";
import {
  scalarSizes,
  type ForeignType,
  type Layout,
  type Member,
  type Scalar,
} from "./contract.js";

const mostFields = 256;
const mostBytes = 65_536;
const deepestNesting = 32;
const mostParameters = 64;

export interface Field extends Member {
  readonly name: string;
  readonly declared: Type;
}

export interface Aggregate extends Layout {
  readonly members: readonly Field[];
  readonly depth: number;
}

export interface Callable {
  readonly kind: "callback";
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** `FFI.nullable("utf8string")` */
export const nullableText = { kind: "nullable" } as const;

export type Type = Scalar | Aggregate | Callable | typeof nullableText;

/** By the descriptor that the program holds. */
export const describedTypes = new WeakMap<object, Type>();

export const isAggregate = (type: Type): type is Aggregate => isObject(type) && "members" in type;

export const foreignTypeOf = (type: Type): ForeignType => {
  if (typeof type === "string" || isAggregate(type)) return type;
  return type.kind === "callback" ? "pointer" : "cstring";
};

export const sizeOf = (type: Type): number =>
  isAggregate(type) ? type.size : scalarSizes[foreignTypeOf(type) as Scalar];

const alignmentOf = (type: Type): number => (isAggregate(type) ? type.alignment : sizeOf(type));

export const isText = (type: Type): boolean =>
  type === "cstring" || type === "utf8string" || type === nullableText;

const toType = (given: unknown): Type => {
  if (typeof given === "string" && Object.hasOwn(scalarSizes, given)) return given as Scalar;
  const described = isObject(given) && describedTypes.get(given);
  if (described) return described;
  const names = Object.keys(scalarSizes).join(", ");
  throw new TypeError(`${describe(given)} is no FFI type; use a descriptor, or one of ${names}`);
};

export const toParameter = (given: unknown): Type => {
  if (given === "void") throw new TypeError("Only a result can be 'void'");
  return toType(given);
};

const toMember = (given: unknown): Type => {
  const type = toParameter(given);
  if (isText(type)) throw new TypeError("An aggregate cannot own a text: use 'pointer'");
  return type;
};

const roundUp = (size: number, alignment: number): number =>
  Math.ceil(size / alignment) * alignment;

const aggregateOf = (kind: Layout["kind"], members: readonly Field[], end: number): Aggregate => {
  const types = members.map(({ declared }) => declared);
  const alignment = Math.max(...types.map(alignmentOf));
  const depth = 1 + Math.max(...types.map((type) => (isAggregate(type) ? type.depth : 1)));
  const size = roundUp(end, alignment);
  if (size > mostBytes) throw new TypeError(`An aggregate takes at most ${mostBytes} bytes`);
  if (depth > deepestNesting) throw new TypeError(`Types nest at most ${deepestNesting} deep`);
  return { kind, size, alignment, members, depth };
};

export const recordOf = (kind: "struct" | "union", fields: unknown): Aggregate => {
  const entries = Object.entries(requireObject(fields, `The fields of a ${kind}`));
  if (entries.length === 0 || entries.length > mostFields)
    throw new TypeError(`A ${kind} has from 1 to ${mostFields} fields`);
  let end = 0;
  const members = entries.map(([name, given]): Field => {
    const declared = toMember(given);
    const offset = kind === "union" ? 0 : roundUp(end, alignmentOf(declared));
    end = Math.max(end, offset + sizeOf(declared));
    return { name, declared, type: foreignTypeOf(declared), offset };
  });
  return aggregateOf(kind, members, end);
};

export const arrayOf = (element: unknown, length: unknown): Aggregate => {
  const declared = toMember(element);
  if (!Number.isInteger(length) || (length as number) < 1)
    throw new TypeError(`An array's length is a whole number above 0, not ${describe(length)}`);
  const first = { name: "0", declared, type: foreignTypeOf(declared), offset: 0 };
  return aggregateOf("array", [first], sizeOf(declared) * (length as number));
};

export const lengthOf = ({ size, members }: Aggregate): number =>
  size / sizeOf(members[0].declared);

/** All that passes by value has to fit on the stack. */
export const checkParameters = (parameters: readonly Type[]): void => {
  if (parameters.length > mostParameters)
    throw new TypeError(`A function takes at most ${mostParameters} arguments`);
  if (parameters.reduce((sum, type) => sum + sizeOf(type), 0) > mostBytes)
    throw new RangeError(`The arguments of a function take at most ${mostBytes} bytes`);
};

export const toCallable = (signature: unknown): Callable & { readonly isVariadic: boolean } => {
  const {
    args = [],
    returns = "void",
    variadic = false,
  } = requireObject(signature, "The signature");
  if (!Array.isArray(args)) throw new TypeError("'args' must be an array of types");
  if (typeof variadic !== "boolean") throw new TypeError("'variadic' must be true or false");
  if (args.length > mostParameters) checkParameters(args);
  const result = toType(returns);
  if (result === nullableText) throw new TypeError("Only an argument can be nullable");
  return {
    kind: "callback",
    parameters: Array.from(args, toParameter),
    result,
    isVariadic: variadic,
  };
};

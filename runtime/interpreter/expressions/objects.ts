// https://tc39.es/ecma262/#sec-object-initializer

import { mapList } from "../../engine/lists.js";
import {
  copyDataProperties,
  defineAccessor,
  defineOnLiteral,
  isObject,
  toPropertyKey,
  type Properties,
} from "../../engine/objects.js";
import { setPrototypeOf, toBigInt } from "../../engine/primordials.js";
import type { Context, Evaluate } from "../context.js";
import type { Frame } from "../frame.js";
import { compileMethod } from "../functions/function.js";
import type { Expression, Node } from "../tree.js";
import { compileExpression } from "./expression.js";
import { constant } from "./literals.js";
import { compileNamedByKey } from "./naming.js";

interface Keyed {
  readonly key: Expression | Node<"PrivateName">;
  readonly computed: boolean;
}

/** The key as it was written, or null if it is computed. A private one has its `#`. */
export const writtenKeyOf = ({ key, computed }: Keyed): string | null => {
  if (computed) return null;
  if (key.type === "Identifier") return key.name;
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (key.type === "BigIntLiteral") return `${toBigInt(key.value)}`;
  return `${(key as Node<"StringLiteral" | "NumericLiteral">).value}`;
};

export const compilePropertyKey = (node: Keyed, context: Context): Evaluate<PropertyKey> => {
  const written = writtenKeyOf(node);
  if (written !== null) return constant(written);
  const key = compileExpression(node.key as Expression, context);
  return context.once((frame: Frame) => {
    const value = key(frame);
    frame.position = node.key.position;
    return toPropertyKey(value);
  });
};

/** Adds a part of a literal to the object. */
export type Define = (frame: Frame, object: Properties) => void;

export const spreadProperties = (node: Expression, context: Context): Define => {
  const source = compileExpression(node, context);
  return (frame, object) => {
    const value = source(frame);
    frame.position = node.position;
    copyDataProperties(object, value, null);
  };
};

const compileMethodDefinition = (node: Node<"ObjectMethod">, context: Context): Define => {
  const compiledKey = compilePropertyKey(node, context);
  const create = compileMethod(node, context);
  return (frame, object) => {
    const key = compiledKey(frame);
    const method = create(frame, object, key);
    if (node.kind === "method") defineOnLiteral(object, key, method);
    else defineAccessor(object, key, node.kind, method, true);
  };
};

const compileProperty = (node: Node<"ObjectProperty">, context: Context): Define => {
  const written = writtenKeyOf(node);
  if (written === "__proto__" && !node.shorthand) {
    const prototype = compileExpression(node.value as Expression, context);
    return (frame, object) => {
      const value = prototype(frame);
      if (value === null || isObject(value)) setPrototypeOf(object, value);
    };
  }
  const value = compileNamedByKey(node.value as Expression, written, context);
  if (written !== null) {
    return (frame, object) => defineOnLiteral(object, written, value(frame, written));
  }
  const compiledKey = compilePropertyKey(node, context);
  return (frame, object) => {
    const key = compiledKey(frame);
    defineOnLiteral(object, key, value(frame, key));
  };
};

export const objectOf = (parts: readonly Define[], context: Context): Evaluate => {
  const create = context.once<Evaluate<Properties>>(() => ({}));
  const steps = mapList(parts, (part) => context.once(part));
  return (frame) => {
    const object = create(frame);
    for (let index = 0; index < steps.length; index++) steps[index](frame, object);
    return object;
  };
};

export const compileObject = (node: Node<"ObjectExpression">, context: Context): Evaluate => {
  const parts = mapList(node.properties, (property): Define => {
    if (property.type === "SpreadElement") return spreadProperties(property.argument, context);
    return property.type === "ObjectMethod"
      ? compileMethodDefinition(property, context)
      : compileProperty(property, context);
  });
  return objectOf(parts, context);
};

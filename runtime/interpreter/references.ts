// https://tc39.es/ecma262/#sec-reference-record-specification-type

import { readOfNullish, readOnlySuperProperty, writeOfNullish } from "../engine/errors.js";
import { toPropertyKey, type Properties } from "../engine/objects.js";
import { getPrototypeOf, reflectGet, reflectSet } from "../engine/primordials.js";
import type { PrivateName } from "./classes/private-names.js";
import { doNothing } from "./completion.js";
import type { Context, Evaluate } from "./context.js";
import { compileExpression } from "./expressions/expression.js";
import type { Frame } from "./frame.js";
import type { Closure } from "./functions/closure.js";
import type { Expression, Node } from "./tree.js";
import { assignIdentifier, compileIdentifier, peekVariable, readChecked } from "./variables.js";

export type Member = Node<"MemberExpression" | "OptionalMemberExpression">;

/** What follows the object in a member expression. */
export interface Access {
  readonly key: (frame: Frame, base: unknown) => unknown;
  readonly get: (frame: Frame, base: unknown, key: unknown) => unknown;
  readonly set: (frame: Frame, base: unknown, key: unknown, value: unknown) => void;
}

/** A place to read or write. Evaluate `base`, then `key`, and hand both to `get` or `set`. */
export interface Reference extends Access {
  readonly base: Evaluate;
}

/** The name in `object.name`, or null for any other member. */
const plainNameOf = ({ object, property, computed }: Member): string | null =>
  !computed && property.type === "Identifier" && object.type !== "Super" ? property.name : null;

const compileKey = ({ property, computed }: Member, context: Context): Evaluate => {
  if (computed) return compileExpression(property as Expression, context);
  const { name } = property as Node<"Identifier">;
  return () => name;
};

const propertyAccess = (node: Member, writePosition: number, context: Context): Access => {
  const { position } = node;
  return {
    key: compileKey(node, context),
    get: (frame, base, key) => {
      frame.position = position;
      return (base as Properties)[key as PropertyKey];
    },
    set: (frame, base, key, value) => {
      frame.position = writePosition;
      (base as Properties)[key as PropertyKey] = value;
    },
  };
};

const privateAccess = (node: Member, writePosition: number, context: Context): Access => {
  const { position } = node;
  return {
    key: peekVariable((node.property as Node<"PrivateName">).binding!, context),
    get: (frame, base, name) => {
      frame.position = position;
      return (name as PrivateName).get(base);
    },
    set: (frame, base, name, value) => {
      frame.position = writePosition;
      (name as PrivateName).set(base, value);
    },
  };
};

interface SuperKey {
  readonly parent: object | null;
  name: unknown;
}

/** https://tc39.es/ecma262/#sec-makesuperpropertyreference. The base is `this`. */
const superAccess = (node: Member, writePosition: number, context: Context): Access => {
  const method = peekVariable((node.object as Node<"Super">).binding!, context);
  const compiledKey = compileKey(node, context);
  const nameOf = (key: SuperKey): PropertyKey => (key.name = toPropertyKey(key.name));
  return {
    key: context.once((frame: Frame): SuperKey => {
      const name = compiledKey(frame);
      return { parent: getPrototypeOf((method(frame) as Closure).home), name };
    }),
    get: (frame, receiver, key) => {
      const { parent } = key as SuperKey;
      frame.position = node.position;
      if (parent === null) throw readOfNullish(parent, nameOf(key as SuperKey));
      return reflectGet(parent, nameOf(key as SuperKey), receiver);
    },
    set: (frame, receiver, key, value) => {
      const { parent } = key as SuperKey;
      frame.position = writePosition;
      const name = nameOf(key as SuperKey);
      if (parent === null) throw writeOfNullish(parent, name);
      if (!reflectSet(parent, name, value, receiver)) throw readOnlySuperProperty(name);
    },
  };
};

export const compileAccess = (node: Member, writePosition: number, context: Context): Access => {
  if (node.object.type === "Super") return superAccess(node, writePosition, context);
  if (node.property.type === "PrivateName") return privateAccess(node, writePosition, context);
  return propertyAccess(node, writePosition, context);
};

export const compileReference = (
  node: Node<"Identifier" | "MemberExpression">,
  writePosition: number,
  context: Context,
): Reference => {
  if (node.type === "Identifier") {
    const assign = assignIdentifier(node, writePosition, context);
    const get = compileIdentifier(node, context);
    return {
      base: doNothing,
      key: doNothing,
      get,
      set: (frame, _, __, value) => assign(frame, value),
    };
  }
  const { object } = node;
  const base =
    object.type === "Super"
      ? readChecked(object.thisVariable, object.position, context)
      : compileExpression(object, context);
  return { base, ...compileAccess(node, writePosition, context) };
};

/** A reference that is read and then written, whose key must be converted only once. */
export const compileUpdatedReference = (
  node: Node<"Identifier" | "MemberExpression">,
  writePosition: number,
  context: Context,
): Reference => {
  const reference = compileReference(node, writePosition, context);
  const get = context.once(reference.get);
  if (node.type === "Identifier" || !node.computed || node.object.type === "Super") {
    return { ...reference, get };
  }
  const key = context.once((frame: Frame, base: unknown) => {
    const value = reference.key(frame, base);
    frame.position = node.position;
    return base === undefined || base === null ? value : toPropertyKey(value);
  });
  return { ...reference, key, get };
};

/** https://tc39.es/ecma262/#sec-property-accessors */
export const compileMember = (node: Node<"MemberExpression">, context: Context): Evaluate => {
  const { base, key, get } = compileReference(node, node.position, context);
  const { position } = node;
  const name = plainNameOf(node);
  if (name !== null) {
    return (frame) => {
      const object = base(frame) as Properties;
      frame.position = position;
      return object[name];
    };
  }
  return (frame) => {
    const object = base(frame);
    return get(frame, object, key(frame, object));
  };
};

// https://tc39.es/ecma262/#sec-destructuring-assignment, and the same for declarations.

import { notDestructurable } from "../engine/errors.js";
import { exhausted, getIterator, type IteratorRecord } from "../engine/iteration.js";
import { append, mapList, someIn } from "../engine/lists.js";
import { copyDataProperties, type Properties } from "../engine/objects.js";
import type { Context, Store } from "./context.js";
import { describe, firstKeyOf } from "./describe.js";
import { compileNamedBy } from "./expressions/naming.js";
import { compilePropertyKey } from "./expressions/objects.js";
import type { Frame } from "./frame.js";
import { compileReference } from "./references.js";
import { withTypeCheck } from "./strict-types.js";
import { forcedReturn, suspended } from "./suspension.js";
import type { Node, Target, TargetElement } from "./tree.js";
import { assignIdentifier, defineVariable } from "./variables.js";

/** A `var` is assigned to, since its declaration has been hoisted away. */
export type Mode = "define" | "assign";

/** `source` is the expression that gives the value, for errors. */
export const compileTarget = (
  node: Target,
  mode: Mode,
  source: Node | null,
  context: Context,
): Store => {
  switch (node.type) {
    case "Identifier":
      return context.once(
        mode === "define"
          ? withTypeCheck(node, defineVariable(node.binding!, context))
          : assignIdentifier(node, node.position, context),
      );
    case "MemberExpression":
      return compileElement(node, (_, value) => value, mode, context);
    case "ObjectPattern":
      return context.child(node, (_, inside) =>
        compileObjectPattern(node, mode, source && describe(source), inside),
      );
    case "ArrayPattern":
      return context.child(node, (_, inside) => compileArrayPattern(node, mode, source, inside));
  }
};

type Take<Source, Key> = (frame: Frame, source: Source, key: Key) => unknown;

/** One part of a pattern: a member's object and key come first, then the value, then a default. */
export const compileElement = <Source, Key = void>(
  node: TargetElement,
  take: Take<Source, Key>,
  mode: Mode,
  context: Context,
): ((frame: Frame, source: Source, key: Key) => void) => {
  const target = node.type === "AssignmentPattern" ? node.left : node;
  let value = context.once(take);
  if (node.type === "AssignmentPattern") {
    const given = value;
    const fallback = compileNamedBy(target, node.right, context);
    value = (frame, source, key) => {
      const taken = given(frame, source, key);
      return taken === undefined ? fallback(frame) : taken;
    };
  }
  if (target.type !== "MemberExpression") {
    const store = compileTarget(target, mode, null, context);
    return (frame, source, key) => store(frame, value(frame, source, key));
  }
  const reference = compileReference(target, target.position, context);
  return context.once((frame: Frame, source: Source, key: Key) => {
    const base = reference.base(frame);
    const member = reference.key(frame, base);
    reference.set(frame, base, member, value(frame, source, key));
  });
};

const compileObjectPattern = (
  node: Node<"ObjectPattern">,
  mode: Mode,
  text: string | null,
  context: Context,
): Store => {
  const hasRest = someIn(node.properties, ({ type }) => type === "RestElement");
  const parts = mapList(node.properties, (property) => {
    const { position } = property;
    if (property.type === "RestElement") {
      const takeRest: Take<Properties, PropertyKey[] | null> = (frame, source, taken) => {
        frame.position = position;
        return copyDataProperties({}, source, taken);
      };
      return compileElement(property.argument, takeRest, mode, context);
    }
    const take: Take<Properties, PropertyKey> = (frame, source, key) => {
      frame.position = position;
      return source[key];
    };
    const compiledKey = compilePropertyKey(property, context);
    const element = compileElement(property.value as TargetElement, take, mode, context);
    return (frame: Frame, source: Properties, taken: PropertyKey[] | null) => {
      const key = compiledKey(frame);
      if (taken !== null) append(taken, key);
      element(frame, source, key);
    };
  });

  return (frame, value) => {
    if (value === undefined || value === null) {
      frame.position = node.position;
      throw notDestructurable(value, text, firstKeyOf(node));
    }
    const taken = hasRest ? [] : null;
    for (let index = 0; index < parts.length; index++)
      parts[index](frame, value as Properties, taken);
  };
};

const compileArrayPattern = (
  node: Node<"ArrayPattern">,
  mode: Mode,
  source: Node | null,
  context: Context,
): Store => {
  const position = (source ?? node).start;
  const text = source && describe(source);
  const open = context.once((frame: Frame, value: unknown) => {
    frame.position = position;
    return getIterator(value, text);
  });
  const takeNext: Take<IteratorRecord, void> = (frame, iterator) => {
    frame.position = position;
    const value = iterator.step();
    return value === exhausted ? undefined : value;
  };
  const takeRest: Take<IteratorRecord, void> = (frame, iterator) => {
    frame.position = position;
    return iterator.drainInto([]);
  };
  const parts = mapList(node.elements, (element) => {
    if (element === null)
      return context.once((_: Frame, iterator: IteratorRecord) => iterator.skip());
    return element.type === "RestElement"
      ? compileElement(element.argument, takeRest, mode, context)
      : compileElement(element, takeNext, mode, context);
  });

  return (frame, value) => {
    const iterator = open(frame, value);
    try {
      for (let index = 0; index < parts.length; index++) parts[index](frame, iterator);
    } catch (error) {
      closeOnTheWayOut(frame, iterator, error, context);
      throw error;
    }
    frame.position = position;
    iterator.close();
  };
};

/** Closes an iterator as whatever was thrown past its pattern requires. */
const closeOnTheWayOut = (
  frame: Frame,
  iterator: IteratorRecord,
  thrown: unknown,
  context: Context,
): void => {
  if (thrown === suspended) return;
  if (thrown === forcedReturn) return iterator.close();
  context.thread.noteError(frame, thrown);
  iterator.closeAfterError();
};

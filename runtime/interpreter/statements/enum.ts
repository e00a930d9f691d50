// https://github.com/tc39/proposal-enum

import { mapList } from "../../engine/lists.js";
import { asConstant, defineData, type Properties } from "../../engine/objects.js";
import { arrayValues, createObject, freeze } from "../../engine/primordials.js";
import { iteratorSymbol, toStringTagSymbol } from "../../engine/primordials.js";
import { badEnumMember } from "../../shim/helpers/messages.js";
import { doNothing, type Execute } from "../completion.js";
import type { Context } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import type { Frame } from "../frame.js";
import { createVariables, defineOwnName } from "../scopes.js";
import type { Node } from "../tree.js";
import { defineVariable } from "../variables.js";

type Member = Node<"TSEnumMember">;

const keyOf = ({ id }: Member): string => (id.type === "Identifier" ? id.name : id.value);

const compileMember = (member: Member, context: Context) => {
  const { id, initializer, position } = member;
  const key = keyOf(member);
  const compiled = compileExpression(initializer, context);
  const define =
    id.type === "Identifier" && id.binding ? defineVariable(id.binding, context) : null;
  return context.once((frame: Frame, object: Properties) => {
    const value = compiled(frame);
    frame.position = position;
    const type = typeof value;
    if (type !== "number" && type !== "string" && type !== "symbol") throw badEnumMember(key);
    defineData(object, key, value, { writable: false, enumerable: true, configurable: false });
    define?.(frame, value);
  });
};

export const compileEnum = (node: Node<"TSEnumDeclaration">, context: Context): Execute => {
  const enter = createVariables(node.scope) ?? doNothing;
  const defineInside = defineOwnName(node.scope!, context);
  const begin = context.once((frame: Frame): Properties => {
    const object = createObject(null);
    enter(frame);
    defineInside(frame, object);
    return object;
  });
  const steps = mapList(node.members, (member) => compileMember(member, context));
  const keys = mapList(node.members, keyOf);
  const defineOutside = defineVariable(node.id.binding!, context);
  return (frame) => {
    const object = begin(frame);
    for (let index = 0; index < steps.length; index++) steps[index](frame, object);
    const entries = (): unknown => arrayValues(mapList(keys, (key) => [key, object[key]]));
    defineData(object, iteratorSymbol, entries, asConstant);
    defineData(object, toStringTagSymbol, node.id.name, asConstant);
    defineOutside(frame, freeze(object));
    return undefined;
  };
};

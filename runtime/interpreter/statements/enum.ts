// https://github.com/tc39/proposal-enum

import { mapList } from "../../engine/lists.js";
import {
  addEnumMember,
  beginEnum,
  finishEnum,
  type EnumMembers,
} from "../../shim/helpers/enums.js";
import { doNothing, type Execute } from "../completion.js";
import type { Context } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import type { Frame } from "../frame.js";
import { createVariables, defineOwnName } from "../scopes.js";
import type { Node } from "../tree.js";
import { defineVariable } from "../variables.js";

const compileMember = ({ id, initializer, position }: Node<"TSEnumMember">, context: Context) => {
  const key = id.type === "Identifier" ? id.name : id.value;
  const compiled = compileExpression(initializer, context);
  const define =
    id.type === "Identifier" && id.binding ? defineVariable(id.binding, context) : null;
  return context.once((frame: Frame, members: EnumMembers) => {
    const value = compiled(frame);
    frame.position = position;
    addEnumMember(members, key, value);
    define?.(frame, value);
  });
};

export const compileEnum = (node: Node<"TSEnumDeclaration">, context: Context): Execute => {
  const enter = createVariables(node.scope) ?? doNothing;
  const defineInside = defineOwnName(node.scope!, context);
  const begin = context.once((frame: Frame) => {
    const members = beginEnum(node.id.name);
    enter(frame);
    defineInside(frame, members.object);
    return members;
  });
  const steps = mapList(node.members, (member) => compileMember(member, context));
  const defineOutside = defineVariable(node.id.binding!, context);
  return (frame) => {
    const members = begin(frame);
    for (let index = 0; index < steps.length; index++) steps[index](frame, members);
    defineOutside(frame, finishEnum(members));
    return undefined;
  };
};

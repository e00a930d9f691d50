// `constructor(private size) {}` declares the field `size` before all others, and assigns to it as
// soon as there is a `this`. That is TypeScript's output for ES2022 and later.

import { afterSuperCalls, isConstructor } from "../lower/super-calls.js";
import type { ClassMember, ClassNode, Expression, Identifier, Parameter } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";

/** The name in a parameter that has a modifier such as `private`. */
export const propertyTarget = (parameter: Parameter): Parameter | null => {
  const target = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  return "isProperty" in target ? target : null;
};

const fieldFor = ({ start, end, name }: Identifier): ClassMember => ({
  type: "ClassProperty",
  start,
  end,
  decorators: [],
  static: false,
  computed: false,
  key: build.identifier({ start, end }, name),
  value: null,
  scope: null,
});

const assign = (id: Identifier): Expression =>
  build.assignment(
    id,
    build.member(id, build.thisExpression(id), id.name),
    build.identifier(id, id.name),
  );

export const expandParameterProperties = ({ body: members, superClass }: ClassNode): void => {
  const constructor = members.body.find(isConstructor);
  const targets = constructor?.params.map(propertyTarget) ?? [];
  const names = targets.filter((target) => target?.type === "Identifier");
  if (constructor === undefined || names.length === 0) return;
  members.body = [...names.map(fieldFor), ...members.body];
  if (superClass !== null) afterSuperCalls(constructor, () => names.map(assign));
  else constructor.body.body.unshift(...names.map(assign).map(build.expressionStatement));
};

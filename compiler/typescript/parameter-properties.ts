// `constructor(private size) {}` declares the field `size` before all others, and assigns to it as
// soon as there is a `this`. That is TypeScript's output for ES2022 and later.

import type {
  ClassMember,
  ClassMethod,
  ClassNode,
  Expression,
  Identifier,
  Node,
  Parameter,
} from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { replaceChildren } from "../syntax/traverse.js";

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

const assignAfterSuper = (node: Node, names: readonly Identifier[]): Node => {
  if (node.type === "ClassMethod") return node;
  replaceChildren(node, (child) => assignAfterSuper(child, names));
  return node.type === "CallExpression" && node.callee.type === "Super"
    ? build.sequence(node, [node, ...names.map(assign), build.thisExpression(node)])
    : node;
};

const isConstructor = (member: ClassMember): member is ClassMethod =>
  member.type === "ClassMethod" && member.kind === "constructor";

export const expandParameterProperties = ({ body: members, superClass }: ClassNode): void => {
  const { params = [], body } = members.body.find(isConstructor) ?? {};
  const names = params.map(propertyTarget).filter((target) => target?.type === "Identifier");
  if (body === undefined || names.length === 0) return;
  members.body = [...names.map(fieldFor), ...members.body];
  if (superClass !== null) assignAfterSuper(body, names);
  else body.body = [...names.map(assign).map(build.expressionStatement), ...body.body];
};

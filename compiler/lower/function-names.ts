// A function or class without a name takes one from the place where it stands, so
// moving it changes its `name`. https://tc39.es/ecma262/#sec-runtime-semantics-namedevaluation

import type {
  ClassField,
  Expression,
  Node,
  ObjectProperty,
  PrivateName,
  Span,
} from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { keyName } from "../syntax/keys.js";

/** A fixed name, or the variable that holds a computed key. */
export type FunctionName = string | { readonly variable: string };

export const isAnonymous = (value: Node): boolean =>
  value.type === "ArrowFunctionExpression" ||
  ((value.type === "FunctionExpression" || value.type === "ClassExpression") && value.id === null);

export const nameValue = (at: Span, name: FunctionName): Expression =>
  typeof name === "string" ? build.literal(at, name) : build.identifier(at, name.variable);

/** `value`, which has this name wherever it is put. */
export const named = (value: Expression, name: FunctionName | null): Expression => {
  if (!isAnonymous(value)) return value;
  if (name === null) return build.sequence(value, [build.literal(value, 0), value]);
  const key = typeof name === "string" ? name : nameValue(value, name);
  const holder = build.object(value, [build.property(value, key, value)]);
  return build.member(value, holder, nameValue(value, name));
};

/** Assigns to a temporary, without lending the value its name. */
export const store = (at: Span, temporary: string, value: Expression): Expression =>
  build.assignment(at, build.identifier(at, temporary), named(value, null));

/** The name that a key stands for, when it is not computed. */
export const fixedKey = (key: Expression | PrivateName): string =>
  keyName({ key, computed: false })!;

/** A member's key as a name. A computed key is changed to leave its value in a temporary. */
export const captureKey = (
  owner: Pick<ClassField | ObjectProperty, "key" | "computed">,
  temporary: (hint: string) => string,
): FunctionName => {
  const { key } = owner;
  if (!owner.computed || key.type === "PrivateName") return fixedKey(key);
  const variable = temporary("key");
  owner.key = store(key, variable, build.callHelper(key, "toPropertyKey", key));
  return { variable };
};

const namingOperators: ReadonlySet<string> = new Set(["=", "&&=", "||=", "??="]);

const targetName = (target: Node): string | null =>
  target.type === "Identifier" && target.extra === undefined ? target.name : null;

/** The child to which `parent` gives a name, should that child have none. */
export const namedChild = (parent: Node): Node | null => {
  switch (parent.type) {
    case "VariableDeclarator":
      return parent.init;
    case "AssignmentExpression":
      return namingOperators.has(parent.operator) ? parent.right : null;
    case "AssignmentPattern":
      return parent.right;
    case "ObjectProperty":
      return parent.computed || fixedKey(parent.key) !== "__proto__" ? parent.value : null;
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return parent.value;
    case "ExportDefaultDeclaration":
      return parent.declaration;
    default:
      return null;
  }
};

/** The name that `parent` gives to its `namedChild`. */
export const nameGivenBy = (
  parent: Node,
  temporary: (hint: string) => string,
): FunctionName | null => {
  if (parent.type === "VariableDeclarator") return targetName(parent.id);
  if (parent.type === "ExportDefaultDeclaration") return "default";
  if ("left" in parent) return targetName(parent.left);
  return "key" in parent ? captureKey(parent as ClassField, temporary) : null;
};

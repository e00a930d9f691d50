// `accessor size = 1` becomes:
//
//   #accessor$1 = 1;
//   get size() { return this.#accessor$1; }
//   set size(value) { this.#accessor$1 = value; }

import type { ClassAccessorProperty, ClassField, Expression } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { captureKey, named, nameValue, type FunctionName } from "../function-names.js";
import type { Site } from "../rewriter.js";
import { field, method, privatePlace, type Method } from "./member-builders.js";

export const expandAccessor = (
  accessor: ClassAccessorProperty,
  { temporary, uniqueName }: Site,
  name: FunctionName = captureKey(accessor, temporary),
): [getter: Method, setter: Method, storage: ClassField] => {
  const { key, value } = accessor;
  const storage = uniqueName("accessor");
  const stored = () =>
    build.member(key, build.thisExpression(key), build.privateName(key, storage));

  const secondKey = accessor.computed
    ? nameValue(key, name)
    : key.type === "PrivateName"
      ? build.privateName(key, key.id.name)
      : ({ ...key } as Expression);
  const write = build.assignment(key, stored(), build.identifier(key, "value"));
  return [
    method(key, accessor, "get", [build.returnStatement(stored())]),
    method(key, { ...accessor, key: secondKey }, "set", [build.expressionStatement(write)]),
    field(accessor, privatePlace(key, storage, accessor.static), value && named(value, name)),
  ];
};

// https://tc39.es/ecma262/#sec-destructuring-assignment

import type {
  ArrayPattern,
  AssignmentTarget,
  Expression,
  Identifier,
  ObjectPattern,
  RestElement,
  TargetElement,
} from "../../compiler/syntax/ast.js";
import { describeExpression, firstKeyOf } from "../../runtime/engine/positions.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { nameFrom } from "./assignments.js";
import { Label, type Builder } from "./builder.js";
import { withIterator } from "./exits.js";
import { compileNamed } from "./expressions.js";
import { compileKey, keyInRegister } from "./objects.js";
import { compileReference } from "./references.js";
import {
  assignableRegister,
  assignIdentifier,
  initialiseVariable,
  isInRegister,
  variableOf,
} from "./variables.js";

/** A declaration defines its names; a `var` or an assignment assigns to them. */
export type Mode = "define" | "assign";

/** The register that a name's value can be put in directly, if there is one. */
export const directRegister = (
  code: Builder,
  node: TargetElement | RestElement,
  mode: Mode,
): Register | null => {
  if (node.type !== "Identifier") return null;
  if (mode === "assign") return assignableRegister(code, node);
  const variable = variableOf(code, node.binding);
  return isInRegister(code, variable) && !variable.hasDeadZone ? variable.index : null;
};

const bindIdentifier = (code: Builder, node: Identifier, value: Register, mode: Mode): void => {
  if (mode === "define") initialiseVariable(code, variableOf(code, node.binding), value);
  else assignIdentifier(code.at(node), node, value);
};

/** Puts the default in `value` if that is undefined. */
export const compileDefault = (code: Builder, element: TargetElement, value: Register): void => {
  if (element.type !== "AssignmentPattern") return;
  const end = new Label();
  code.emit(op.IfUndefined, value, 0, end);
  compileNamed(code, element.right, value, nameFrom(element.left));
  code.place(end);
};

/** Evaluates where one element goes, then has `load` fetch its value, then stores that. */
const compileElement = (
  code: Builder,
  element: TargetElement,
  mode: Mode,
  load: (value: Register) => void,
): void => {
  const mark = code.mark();
  const place = element.type === "AssignmentPattern" ? element.left : element;
  const reference =
    place.type === "MemberExpression" ? compileReference(code, place, { later: [element] }) : null;
  // A default must not be seen half made in a variable that is being assigned.
  const direct = directRegister(code, mode === "define" ? place : element, mode);
  const value = direct ?? code.temporary();
  load(value);
  compileDefault(code, element, value);
  if (reference === null) {
    compilePattern(code, place, value, mode, null);
  } else {
    code.at(place);
    reference.write(value);
  }
  code.release(mark);
};

const compileObjectPattern = (
  code: Builder,
  pattern: ObjectPattern,
  object: Register,
  mode: Mode,
  text: string | null,
): void => {
  const isObject = new Label();
  code.at(pattern).emit(op.IfNullish, object, 0, isObject);
  code.emit(op.Undestructurable, object, code.constant([text, firstKeyOf(pattern)]));
  code.place(isObject);
  const hasRest = pattern.properties.at(-1)?.type === "RestElement";
  const taken: Register[] = [];
  for (const property of pattern.properties) {
    if (property.type === "RestElement") {
      compileElement(code, property.argument, mode, (value) => {
        const rest = code.temporary();
        code.emit(op.NewObject, rest, code.constant([]));
        code.emitList([]);
        code.at(property).emit(op.CopyProperties, rest, object);
        code.emitList(taken);
        code.emit(op.Move, value, rest);
      });
      continue;
    }
    const key = compileKey(code, property);
    if (hasRest) taken.push(keyInRegister(code, key));
    compileElement(code, property.value, mode, (value) => {
      code.at(property);
      if (typeof key === "string") code.emit(op.GetProperty, value, object, code.constant(key));
      else code.emit(op.GetElement, value, object, key);
    });
  }
};

const compileArrayPattern = (
  code: Builder,
  pattern: ArrayPattern,
  iterable: Register,
  mode: Mode,
  source: Expression | null,
): void => {
  const text = source && describeExpression(source);
  const registers = pattern.elements.map((element) =>
    element === null ? undefinedRegister : directRegister(code, element, mode),
  );
  const { start } = source ?? pattern;
  code.atOffset(start);
  if (registers.every((register) => register !== null)) {
    code.emit(op.Unpack, iterable, code.constant(text));
    return code.emitList(registers);
  }
  const iterator = code.pair();
  code.emit(op.GetIterator, iterator, iterable, code.constant(text));
  withIterator(code, { iterator, isAsync: false, node: pattern }, () => {
    for (const element of pattern.elements) {
      if (element === null) {
        code.atOffset(start).emit(op.SkipValue, iterator);
        continue;
      }
      const [place, opcode] =
        element.type === "RestElement"
          ? [element.argument, op.RestValues]
          : [element, op.NextValue];
      compileElement(code, place, mode, (value) =>
        code.atOffset(start).emit(opcode, value, iterator),
      );
    }
  });
  code.atOffset(start).emit(op.CloseIterator, iterator);
};

/** Stores `value`, which is that of the expression `source` if it has one. */
export const compilePattern = (
  code: Builder,
  pattern: AssignmentTarget,
  value: Register,
  mode: Mode,
  source: Expression | null,
): void => {
  const mark = code.mark();
  if (pattern.type === "Identifier") {
    bindIdentifier(code, pattern, value, mode);
  } else if (pattern.type === "MemberExpression") {
    const reference = compileReference(code, pattern, { later: [] });
    code.at(pattern);
    reference.write(value);
  } else if (pattern.type === "ObjectPattern") {
    compileObjectPattern(code, pattern, value, mode, source && describeExpression(source));
  } else {
    compileArrayPattern(code, pattern, value, mode, source);
  }
  code.release(mark);
};

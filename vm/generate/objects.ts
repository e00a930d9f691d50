// https://tc39.es/ecma262/#sec-object-initializer

import type {
  ClassMethod,
  Expression,
  ObjectExpression,
  ObjectMethod,
  ObjectProperty,
} from "../../compiler/syntax/ast.js";
import type { Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";
import {
  compileHeld,
  compileNamedOperand,
  compileOperand,
  isAnonymousFunction,
  type Name,
} from "./expressions.js";
import { compileFunction, usesSuper } from "./functions.js";
import { loadConstant } from "./literals.js";

type Member = ObjectExpression["properties"][number];
type Keyed = { readonly key: Expression; readonly computed: boolean };

/** V8 keeps a literal with more properties than this in a hash table anyway. */
const largestShape = 127;

/** The key, if it is known without running anything. */
export const fixedKeyOf = ({ key, computed }: Keyed): string | null => {
  if (key.type === "StringLiteral") return key.value;
  if (key.type === "NumericLiteral") return String(key.value);
  if (key.type === "BigIntLiteral") return String(BigInt(key.value));
  return key.type === "Identifier" && !computed ? key.name : null;
};

/** A fixed key, or the register of a computed one that is converted already. */
export const compileKey = (code: Builder, member: Keyed): Name => {
  const fixed = fixedKeyOf(member);
  if (fixed !== null) return fixed;
  const key = code.temporary();
  const value = compileOperand(code, member.key, key);
  code.at(member.key).emit(op.ToKey, key, value);
  return key;
};

export const keyInRegister = (code: Builder, key: Name): Register => {
  if (typeof key !== "string") return key;
  const register = code.temporary();
  loadConstant(code, register, key);
  return register;
};

export const compileMethod = (
  code: Builder,
  method: ObjectMethod | ClassMethod,
  object: Register,
): void => {
  const key = compileKey(code, method);
  const callable = code.temporary();
  compileFunction(code, method, callable, key);
  if (usesSuper(method.scope)) code.emit(op.SetHome, callable, object);
  const enumerable = Number(method.type === "ObjectMethod");
  const operands = [object, keyInRegister(code, key), callable, enumerable];
  code.at(method.key).emit(op.DefineMethod, ...operands, code.constant(method.kind));
};

const setsPrototype = (member: Member): boolean =>
  member.type === "ObjectProperty" &&
  !member.computed &&
  !member.shorthand &&
  fixedKeyOf(member) === "__proto__";

/** Whether the member leaves its object a bag of data whose identity nothing has seen. */
const isPlain = (member: Member): boolean =>
  member.type === "ObjectMethod"
    ? member.kind === "method" && !usesSuper(member.scope)
    : !setsPrototype(member);

const fitsShape = (member: Member): member is ObjectProperty | ObjectMethod =>
  member.type !== "SpreadElement" &&
  isPlain(member) &&
  (fixedKeyOf(member) ?? "__proto__") !== "__proto__";

const compileValue = (
  code: Builder,
  member: ObjectProperty | ObjectMethod,
  key: Name,
): Register => {
  if (member.type === "ObjectProperty") return compileNamedOperand(code, member.value, key);
  const callable = code.temporary();
  compileFunction(code, member, callable, key);
  return callable;
};

/** Makes the object with as many members as one instruction can, and gives their number. */
const compileStart = (code: Builder, members: readonly Member[], target: Register): number => {
  const [first, second] = members;
  if (first?.type === "SpreadElement") {
    const source = compileOperand(code, first.argument);
    code.at(first).emit(op.CloneObject, target, source);
    if (second !== undefined && second.type !== "SpreadElement") {
      const added = members.flatMap((member) =>
        member.type === "SpreadElement" ? [] : [fixedKeyOf(member)],
      );
      code.emit(op.PrepareObject, target, code.constant(added.includes(null) ? null : added));
    }
    return 1;
  }
  const misfit = members.findIndex((member) => !fitsShape(member));
  const count = Math.min(misfit < 0 ? members.length : misfit, largestShape);
  const shaped = members.slice(0, count).filter(fitsShape);
  const keys = shaped.map((member) => fixedKeyOf(member)!);
  const values = shaped.map((member, index) =>
    member.type === "ObjectProperty" && !isAnonymousFunction(member.value)
      ? compileHeld(code, member.value, shaped.slice(index + 1))
      : compileValue(code, member, keys[index]),
  );
  code.emit(op.NewObject, target, code.constant(keys));
  code.emitList(values);
  return count;
};

const compileMember = (code: Builder, member: Member, object: Register, plain: boolean): void => {
  if (member.type === "SpreadElement") {
    const source = compileOperand(code, member.argument);
    code.at(member).emit(plain ? op.MergeObject : op.CopyProperties, object, source);
    if (!plain) code.emitList([]);
  } else if (member.type === "ObjectMethod" && !isPlain(member)) {
    compileMethod(code, member, object);
  } else if (member.type === "ObjectProperty" && setsPrototype(member)) {
    code.emit(op.SetPrototype, object, compileOperand(code, member.value));
  } else {
    const key = compileKey(code, member);
    const value = compileValue(code, member, key);
    if (typeof key === "string") {
      code.emit(plain ? op.AddProperty : op.DefineProperty, object, value, code.constant(key));
    } else {
      code.emit(plain ? op.AddElement : op.DefineElement, object, key, value);
    }
  }
};

export const compileObject = (code: Builder, node: ObjectExpression, target: Register): void => {
  const mark = code.mark();
  let plain = true;
  for (const member of node.properties.slice(compileStart(code, node.properties, target))) {
    code.release(mark);
    plain &&= isPlain(member);
    compileMember(code, member, target, plain);
  }
};

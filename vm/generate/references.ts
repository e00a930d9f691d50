// https://tc39.es/ecma262/#sec-reference-record-specification-type

import type {
  Expression,
  Identifier,
  MemberExpression,
  Node,
  OptionalMemberExpression,
  Super,
} from "../../compiler/syntax/ast.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";
import { compileHeld, compileOperand } from "./expressions.js";
import { keyInRegister } from "./objects.js";
import { assignIdentifier, fail, readIdentifier, readVariable, variableOf } from "./variables.js";

type Member = MemberExpression | OptionalMemberExpression;

/** A place whose object and key are evaluated already. */
export interface Reference {
  /** The `this` of a call through it. */
  readonly receiver: Register;
  /** Gives the register with the value, which for a member is always `target`. */
  read(target: Register): Register;
  /** Fails at the builder's present position. */
  write(source: Register): void;
}

export interface Use {
  /** What is evaluated between the reference and its last use. */
  readonly later: readonly (Node | null)[];
  /** Whether it is both read and written, so that its key must be converted only once. */
  readonly isUpdate?: boolean;
}

export const readOnly: Use = { later: [] };

/** One of `this`, `new.target` and `super`, of the method that a `super` stands in. */
export const readImplicit = (code: Builder, node: Super, name: string): Register => {
  const binding = node.binding!.scope.bindings.find((candidate) => candidate.name === name)!;
  return readVariable(code.at(node), variableOf(code, binding));
};

const nameOf = ({ property, computed }: Member): string | null => {
  if (property.type === "StringLiteral") return property.value;
  return property.type === "Identifier" && !computed ? property.name : null;
};

const convertKey = (code: Builder, node: Member, key: Register, object: Register): Register => {
  if (node.property.type === "NumericLiteral") return key;
  const converted = code.temporary();
  code.at(node).emit(op.ToKeyOf, converted, key, object);
  return converted;
};

const superReference = (code: Builder, node: Member, keyword: Super, use: Use): Reference => {
  const receiver = readImplicit(code, keyword, "this");
  const name = nameOf(node);
  let key = keyInRegister(code, name ?? compileHeld(code, node.property as Expression, use.later));
  const base = code.temporary();
  code.emit(op.SuperBase, base, readImplicit(code, keyword, "super"));
  if (use.isUpdate && name === null) key = convertKey(code, node, key, base);
  return {
    receiver,
    read: (target) => {
      code.at(node).emit(op.GetSuper, target, base, key, receiver);
      return target;
    },
    write: (source) => code.emit(op.SetSuper, base, key, source, receiver),
  };
};

/** The member `node` of an object that is evaluated already. */
export const memberOf = (code: Builder, node: Member, object: Register, use: Use): Reference => {
  const { property } = node;
  const name = nameOf(node);
  if (name !== null) {
    const constant = code.constant(name);
    return {
      receiver: object,
      read: (target) => {
        code.at(node).emit(op.GetProperty, target, object, constant);
        return target;
      },
      write: (source) => code.emit(op.SetProperty, object, source, constant),
    };
  }
  const isPrivate = property.type === "PrivateName";
  let key = isPrivate
    ? readVariable(code, variableOf(code, property.binding))
    : compileHeld(code, property, use.later);
  if (use.isUpdate && !isPrivate) key = convertKey(code, node, key, object);
  return {
    receiver: object,
    read: (target) => {
      code.at(node).emit(isPrivate ? op.GetPrivate : op.GetElement, target, object, key);
      return target;
    },
    write: (source) => code.emit(isPrivate ? op.SetPrivate : op.SetElement, object, key, source),
  };
};

export const compileReference = (
  code: Builder,
  node: Identifier | MemberExpression,
  use: Use,
  scratch?: Register,
): Reference => {
  if (node.type === "Identifier") {
    return {
      receiver: undefinedRegister,
      read: (target) => readIdentifier(code, node, target),
      write: (source) => assignIdentifier(code, node, source),
    };
  }
  if (node.object.type === "Super") return superReference(code, node, node.object, use);
  const later = node.computed ? [node.property, ...use.later] : use.later;
  return memberOf(code, node, compileHeld(code, node.object, later, scratch), use);
};

export const compileMember = (code: Builder, node: MemberExpression, target: Register): void => {
  compileReference(code, node, readOnly, target).read(target);
};

/** Deletes the member `node` of an object that is evaluated already. */
export const deleteFrom = (
  code: Builder,
  deletion: Node,
  node: Member,
  object: Register,
  target: Register,
): void => {
  const key = keyInRegister(
    code,
    nameOf(node) ?? compileOperand(code, node.property as Expression),
  );
  code.at(deletion).emit(op.Delete, target, object, key);
};

export const compileDeletion = (
  code: Builder,
  deletion: Node,
  node: MemberExpression,
  target: Register,
): void => {
  if (node.object.type !== "Super") {
    return deleteFrom(
      code,
      deletion,
      node,
      compileHeld(code, node.object, [node.property]),
      target,
    );
  }
  superReference(code, node, node.object, readOnly);
  fail(code.at(deletion), "super-deletion");
};

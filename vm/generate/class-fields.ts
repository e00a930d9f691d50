// https://tc39.es/ecma262/#sec-initializeinstanceelements

import type {
  ClassMember,
  ClassNode,
  ClassPrivateProperty,
  ClassProperty,
  Expression,
} from "../../compiler/syntax/ast.js";
import { thisRegister, undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Builder, noParameters } from "./builder.js";
import { compileNamedOperand, type Name } from "./expressions.js";
import { fixedKeyOf } from "./objects.js";
import { enterScope } from "./scopes.js";
import { compileStatements } from "./statements.js";
import { readVariable, variableOf, type Variable } from "./variables.js";

export type Field = ClassProperty | ClassPrivateProperty;

/** What the functions that are generated for a class share. */
export interface ClassPlan {
  readonly node: ClassNode;
  /** What instances get so that they have the class's private methods. */
  readonly brand: Variable | null;
  readonly computedKeys: ReadonlyMap<Field, Variable>;
  /** Whether the fields of instances need a function of their own. */
  readonly hasInitialiser: boolean;
}

const isField = (member: ClassMember): member is Field =>
  member.type === "ClassProperty" || member.type === "ClassPrivateProperty";

const isInstanceField = (member: ClassMember): member is Field => isField(member) && !member.static;

/** Whether evaluating it cannot fail or call anything, so that no one can miss its frame. */
const isInert = (value: Expression | null): boolean =>
  value === null ||
  value.type === "NumericLiteral" ||
  value.type === "StringLiteral" ||
  value.type === "BooleanLiteral" ||
  value.type === "NullLiteral" ||
  (value.type === "ArrayExpression" && value.elements.length === 0) ||
  (value.type === "ObjectExpression" && value.properties.length === 0);

export const needsInitialiser = (node: ClassNode): boolean =>
  node.body.body.some((member) => isInstanceField(member) && !isInert(member.value));

const addField = (code: Builder, plan: ClassPlan, field: Field, object: Register): void => {
  const mark = code.mark();
  const name: Name =
    field.type === "ClassPrivateProperty"
      ? `#${field.key.id.name}`
      : (fixedKeyOf(field) ?? readVariable(code, plan.computedKeys.get(field)!));
  enterScope(code, field.scope);
  const value = field.value ? compileNamedOperand(code, field.value, name) : undefinedRegister;
  code.at(field.key);
  if (field.type === "ClassPrivateProperty") {
    code.emit(
      op.AddPrivate,
      object,
      readVariable(code, variableOf(code, field.key.binding)),
      value,
    );
  } else if (typeof name === "string") {
    code.emit(op.DefineProperty, object, value, code.constant(name));
  } else {
    code.emit(op.DefineElement, object, name, value);
  }
  code.release(mark);
};

export const addInstanceMembers = (code: Builder, plan: ClassPlan, instance: Register): void => {
  if (plan.brand !== null) {
    code.emit(op.AddPrivate, instance, readVariable(code, plan.brand), undefinedRegister);
  }
  for (const field of plan.node.body.body.filter(isInstanceField)) {
    addField(code, plan, field, instance);
  }
};

const generateInitialiser = (
  parent: Builder,
  { start, end }: ClassNode,
  name: string,
  generate: (code: Builder) => void,
): number => {
  const signature = { name, kind: "method", isAsync: false, isGenerator: false } as const;
  const code = new Builder(parent.module, parent, { ...signature, start, end });
  generate(code);
  code.emit(op.Return, undefinedRegister);
  return code.finish(noParameters);
};

export const generateInstanceInitialiser = (parent: Builder, plan: ClassPlan): number =>
  generateInitialiser(parent, plan.node, "<instance_members_initializer>", (code) =>
    addInstanceMembers(code, plan, thisRegister),
  );

export const isStaticElement = (member: ClassMember): boolean =>
  member.type === "StaticBlock" || (isField(member) && member.static);

export const generateStaticInitialiser = (parent: Builder, plan: ClassPlan): number =>
  generateInitialiser(parent, plan.node, "<static_initializer>", (code) => {
    for (const member of plan.node.body.body.filter(isStaticElement)) {
      if (isField(member)) {
        addField(code, plan, member, thisRegister);
      } else if (member.type === "StaticBlock") {
        const mark = code.mark();
        enterScope(code, member.scope);
        compileStatements(code, member.body);
        code.release(mark);
      }
    }
  });

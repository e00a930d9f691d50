// https://tc39.es/ecma262/#sec-function-calls

import type {
  Argument,
  CallExpression,
  Expression,
  ImportExpression,
  NewExpression,
  Node,
  Super,
  TaggedTemplateExpression,
} from "../../compiler/syntax/ast.js";
import { describeExpression } from "../../runtime/engine/positions.js";
import { inlineArguments, undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";
import { compileChainCallee } from "./chains.js";
import { bindThis, constructorOf, describeParent } from "./constructors.js";
import { compileHeld, compileOperands } from "./expressions.js";
import { compileArray } from "./literals.js";
import { compileReference, readImplicit } from "./references.js";

export interface Callee {
  readonly callable: Register;
  /** `this` for a call, `new.target` for a construction. */
  readonly receiver: Register;
}

/** Longer lists go through an array, which keeps frames small. */
const mostArgumentsInRegisters = 32;

export const emitCall = (
  code: Builder,
  target: Register,
  { callable, receiver }: Callee,
  text: string | null,
  values: readonly Register[],
): void => {
  const opcode = values.length <= inlineArguments ? op.Call : op.CallMany;
  code.emit(opcode, target, callable, receiver, code.constant(text));
  code.emitList(values);
};

/** Evaluates the arguments into a register each, or else into one array. */
const compileArguments = (code: Builder, nodes: readonly Argument[]): Register[] | Register => {
  const isPlain = nodes.every(({ type }) => type !== "SpreadElement");
  if (isPlain && nodes.length <= mostArgumentsInRegisters) {
    return compileOperands(code, nodes as Expression[]);
  }
  const array = code.temporary();
  compileArray(code, nodes, array);
  return array;
};

/** Evaluates the arguments of a callee that is evaluated already, and calls it. */
export const finishCall = (
  code: Builder,
  node: Expression & { callee: Node; arguments: Argument[] },
  callee: Callee,
  target: Register,
): void => {
  const values = compileArguments(code, node.arguments);
  const text = describeExpression(node.callee);
  code.at(node);
  if (Array.isArray(values)) return emitCall(code, target, callee, text, values);
  code.emit(op.CallSpread, target, callee.callable, callee.receiver, values, code.constant(text));
};

export const compileCallee = (
  code: Builder,
  node: Expression,
  later: readonly Node[],
  scratch?: Register,
): Callee => {
  if (node.type === "OptionalMemberExpression") return compileChainCallee(code, node);
  if (node.type !== "MemberExpression") {
    return { callable: compileHeld(code, node, later, scratch), receiver: undefinedRegister };
  }
  const reference = compileReference(code, node, { later }, scratch);
  return { callable: reference.read(code.temporary()), receiver: reference.receiver };
};

const finishConstruction = (
  code: Builder,
  node: CallExpression | NewExpression,
  { callable, receiver }: Callee,
  text: string,
  target: Register,
): void => {
  const values = compileArguments(code, node.arguments);
  code.at(node);
  if (Array.isArray(values)) {
    code.emit(op.Construct, target, callable, receiver, code.constant(text));
    code.emitList(values);
  } else {
    code.emit(op.ConstructSpread, target, callable, receiver, values, code.constant(text));
  }
};

/** https://tc39.es/ecma262/#sec-super-keyword-runtime-semantics-evaluation */
const compileSuperCall = (
  code: Builder,
  node: CallExpression,
  keyword: Super,
  target: Register,
): void => {
  const home = readImplicit(code, keyword, "super");
  const callee = {
    callable: code.temporary(),
    receiver: readImplicit(code, keyword, "new.target"),
  };
  code.emit(op.SuperConstructor, callee.callable, home);
  finishConstruction(code, node, callee, describeParent(constructorOf(code)), target);
  bindThis(code, target, home);
};

export const compileCall = (code: Builder, node: CallExpression, target: Register): void => {
  if (node.callee.type === "Super") return compileSuperCall(code, node, node.callee, target);
  finishCall(code, node, compileCallee(code, node.callee, node.arguments, target), target);
};

export const compileNew = (code: Builder, node: NewExpression, target: Register): void => {
  const callable = compileHeld(code, node.callee, node.arguments, target);
  const text = describeExpression(node.callee);
  finishConstruction(code, node, { callable, receiver: callable }, text, target);
};

export const compileTaggedTemplate = (
  code: Builder,
  node: TaggedTemplateExpression,
  target: Register,
): void => {
  const { quasis, expressions } = node.quasi;
  const callee = compileCallee(code, node.tag, expressions, target);
  const strings = code.temporary();
  const forms = [quasis.map(({ value }) => value.cooked), quasis.map(({ value }) => value.raw)];
  code.emit(op.TemplateObject, strings, code.constant(forms));
  const values = [strings, ...compileOperands(code, expressions)];
  emitCall(code.at(node), target, callee, describeExpression(node.tag), values);
};

export const compileImport = (code: Builder, node: ImportExpression, target: Register): void => {
  const parts = node.options === null ? [node.source] : [node.source, node.options];
  const [specifier, options = undefinedRegister] = compileOperands(code, parts);
  code.at(node).emit(op.Import, target, specifier, options);
};

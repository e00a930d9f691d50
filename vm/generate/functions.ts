// https://tc39.es/ecma262/#sec-functiondeclarationinstantiation

import type { Binding, Scope } from "../../compiler/analysis/scope.js";
import type { FunctionNode, Parameter, TargetElement } from "../../compiler/syntax/ast.js";
import { undefinedRegister, type FunctionKind, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Builder, type Parameters } from "./builder.js";
import { emitSuspension } from "./coroutines.js";
import { emitReturn } from "./exits.js";
import type { Name } from "./expressions.js";
import { compileDefault, compilePattern } from "./patterns.js";
import { adoptRegister, declareBindings, enterScope, hoistFunctions, needsBox } from "./scopes.js";
import { compileReturnOf, compileStatements } from "./statements.js";

const implicitBinding = (scope: Scope | null, name: string): Binding | undefined =>
  scope?.bindings.find((binding) => binding.kind === "implicit" && binding.name === name);

export const usesSuper = (scope: Scope | null): boolean =>
  implicitBinding(scope, "super") !== undefined;

const elementOf = (parameter: Parameter): TargetElement =>
  parameter.type === "RestElement" ? parameter.argument : parameter;

const placeOf = (element: TargetElement) =>
  element.type === "AssignmentPattern" ? element.left : element;

/** The binding of a parameter that can stay in the register where its argument arrives. */
const bindingInPlace = (element: TargetElement): Binding | null => {
  const place = placeOf(element);
  return place.type === "Identifier" && !place.binding!.hasDeadZone ? place.binding : null;
};

const describeParameters = ({ params, scope }: FunctionNode): Parameters => {
  const hasRest = params.at(-1)?.type === "RestElement";
  const parameterCount = params.length - Number(hasRest);
  const firstDefault = params.findIndex(({ type }) => type === "AssignmentPattern");
  const usesArguments = implicitBinding(scope, "arguments") !== undefined;
  const length = firstDefault < 0 ? parameterCount : firstDefault;
  return { length, parameterCount, hasRest, usesArguments };
};

const bindParameters = (code: Builder, node: FunctionNode, prologue: () => void): void => {
  const scope = node.scope!;
  const elements = node.params.map(elementOf);
  const registers = elements.map(() => code.reserve());
  const inPlace = elements.map(bindingInPlace);
  const argumentsBinding = implicitBinding(scope, "arguments");
  if (argumentsBinding !== undefined) adoptRegister(code, argumentsBinding, code.reserve());
  declareBindings(
    code,
    scope,
    (binding) => binding === argumentsBinding || inPlace.includes(binding),
  );
  prologue();
  elements.forEach((element, index) => {
    const register = registers[index];
    const binding = inPlace[index];
    compileDefault(code, element, register);
    if (binding === null) return compilePattern(code, placeOf(element), register, "define", null);
    adoptRegister(code, binding, register, needsBox(binding) ? "box" : "register");
    if (needsBox(binding)) code.emit(op.NewBox, register, register);
  });
};

/** Fills `code` with the function, and gives its index. `prologue` runs before the parameters. */
export const generateBody = (
  code: Builder,
  node: FunctionNode,
  prologue = (): void => {},
): number => {
  const { body } = node;
  bindParameters(code, node, prologue);
  hoistFunctions(code, node.scope!);
  if (body.type === "BlockStatement") {
    enterScope(code, body.scope);
    if (node.generator) {
      const mark = code.mark();
      emitSuspension(code, op.Yield, code.temporary(), undefinedRegister);
      code.release(mark);
    }
    compileStatements(code, body.body);
    emitReturn(code, undefinedRegister);
  } else {
    compileReturnOf(code, body);
  }
  return code.finish(describeParameters(node));
};

const kindOf = ({ type }: FunctionNode): FunctionKind => {
  if (type === "ArrowFunctionExpression") return "arrow";
  return type === "FunctionDeclaration" || type === "FunctionExpression" ? "function" : "method";
};

export const generateFunction = (parent: Builder, node: FunctionNode, name: string): number => {
  const code = new Builder(parent.module, parent, {
    name,
    kind: kindOf(node),
    isAsync: node.async,
    isGenerator: node.generator,
    start: "textStart" in node ? node.textStart : node.start,
    end: node.end,
  });
  return generateBody(code, node);
};

export const compileFunction = (
  code: Builder,
  node: FunctionNode,
  target: Register,
  name: Name,
): void => {
  const isAccessor = "kind" in node && (node.kind === "get" || node.kind === "set");
  const prefix = isAccessor ? `${node.kind} ` : "";
  const isFixed = typeof name === "string";
  code.emit(op.NewFunction, target, generateFunction(code, node, isFixed ? prefix + name : ""));
  if (!isFixed) code.emit(op.NameFunction, target, name, code.constant(prefix));
};

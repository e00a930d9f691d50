// https://tc39.es/ecma262/#sec-functiondeclarationinstantiation

import { append, filterList, forEachIn, mapList } from "../../engine/lists.js";
import type { Context, Evaluate } from "../context.js";
import type { Frame } from "../frame.js";
import { compileElement } from "../patterns.js";
import { createVariables, inOrder } from "../scopes.js";
import type { FunctionNode, Layout, Variable } from "../tree.js";
import { defineVariable, peekVariable } from "../variables.js";
import type { Run } from "./code.js";

type Parameters = FunctionNode["params"];

/** https://tc39.es/ecma262/#sec-static-semantics-expectedargumentcount */
export const expectedArgumentCount = (parameters: Parameters): number => {
  for (let count = 0; count < parameters.length; count++) {
    const { type } = parameters[count];
    if (type === "AssignmentPattern" || type === "RestElement") return count;
  }
  return parameters.length;
};

export const implicitVariable = (scope: Layout, name: string): Variable | null => {
  const found = filterList(
    scope.variables,
    (each) => each.kind === "implicit" && each.name === name,
  );
  return found.length === 0 ? null : found[0];
};

/** The value of each variable that a call supplies without a parameter. */
const suppliedValues: Readonly<Record<string, Run>> = {
  this: (_, thisValue) => thisValue,
  arguments: (_, __, values) => values,
  "new.target": (_, __, ___, newTarget) => newTarget,
  super: (frame) => frame.closure,
};

const ownFunction: Run = (frame) => frame.closure.callable;

const bindSupplied = (variable: Variable, context: Context): Run => {
  const define = defineVariable(variable, context);
  const supply = variable.kind === "own-name" ? ownFunction : suppliedValues[variable.name];
  return (frame, thisValue, values, newTarget) =>
    define(frame, supply(frame, thisValue, values, newTarget));
};

const bindParameter = (node: Parameters[number], index: number, context: Context): Run => {
  const takeOne = (_: Frame, values: ArrayLike<unknown>): unknown =>
    index < values.length ? values[index] : undefined;
  const takeRest = (_: Frame, values: ArrayLike<unknown>): unknown[] => {
    const rest: unknown[] = [];
    for (let next = index; next < values.length; next++) append(rest, values[next]);
    return rest;
  };
  if (node.type === "Identifier") {
    const define = defineVariable(node.binding!, context);
    return (frame, _, values) => define(frame, takeOne(frame, values));
  }
  const bind =
    node.type === "RestElement"
      ? compileElement(node.argument, takeRest, "define", context)
      : compileElement(node, takeOne, "define", context);
  return (frame, _, values) => bind(frame, values);
};

/** Makes a frame's own variables, and gives `this`, the parameters and the like their values. */
export const bindArguments = (scope: Layout, parameters: Parameters, context: Context): Run => {
  const create = createVariables(scope);
  const supplied = filterList(
    scope.variables,
    ({ kind }) => kind === "implicit" || kind === "own-name",
  );
  const implicit = mapList(supplied, (variable) => bindSupplied(variable, context));
  const explicit = mapList(parameters, (node, index) => bindParameter(node, index, context));
  const exposesValues = implicitVariable(scope, "arguments") !== null;
  return (frame, thisValue, values, newTarget) => {
    create?.(frame);
    for (let index = 0; index < implicit.length; index++) {
      implicit[index](frame, thisValue, values, newTarget);
    }
    // A default value may write to `arguments`, which must not change a later parameter.
    const given = exposesValues ? mapList(values as unknown[], (value) => value) : values;
    for (let index = 0; index < explicit.length; index++) {
      explicit[index](frame, thisValue, given, newTarget);
    }
  };
};

/** In a body with a scope of its own, a `var` named like a parameter starts with its value. */
export const copyParameters = (
  parameters: Layout,
  body: Layout | null,
  context: Context,
): Evaluate<void> | null => {
  const copies: Evaluate<void>[] = [];
  forEachIn(body?.variables ?? [], (variable) =>
    forEachIn(variable.kind === "var" ? parameters.variables : [], (parameter) => {
      const isParameter = parameter.kind === "parameter" || parameter.kind === "implicit";
      if (!isParameter || parameter.name !== variable.name) return;
      const read = peekVariable(parameter, context);
      const define = defineVariable(variable, context);
      append(copies, (frame) => define(frame, read(frame)));
    }),
  );
  return inOrder(copies);
};

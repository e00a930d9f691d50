// https://tc39.es/ecma262/#sec-ordinaryfunctioncreate, for each kind of function but a class.

import { runAsync, type Coroutine } from "../../engine/coroutine.js";
import {
  asyncFunctionPrototype,
  asyncGeneratorFunctionPrototype,
  createAsyncGenerator,
  createGenerator,
  generatorFunctionPrototype,
} from "../../engine/generator-objects.js";
import { asName, defineData, functionNameOf, type Callable } from "../../engine/objects.js";
import { createObject, setPrototypeOf } from "../../engine/primordials.js";
import { rejected } from "../../engine/promises.js";
import type { Context } from "../context.js";
import { writtenKeyOf } from "../expressions/objects.js";
import type { Frame } from "../frame.js";
import type { FunctionNode, Node } from "../tree.js";
import { compileCallOf } from "./body.js";
import { Closure, compileCaptures, invoke, ProgramFunction } from "./closure.js";
import { Code } from "./code.js";
import { expectedArgumentCount } from "./parameters.js";
import type { Invoke, Shell, ShellKind } from "./shells.js";

const invokeAsync: Invoke = (closure, thisValue, values) => {
  try {
    return runAsync(invoke(closure, thisValue, values, undefined) as Coroutine);
  } catch (error) {
    return rejected(error);
  }
};

const invokeGenerator =
  (create: typeof createGenerator): Invoke =>
  (closure, thisValue, values) => {
    const coroutine = invoke(closure, thisValue, values, undefined) as Coroutine;
    return create(closure.callable!.prototype, coroutine);
  };

const invokerOf = ({ async, generator }: FunctionNode): Invoke => {
  if (generator) return invokeGenerator(async ? createAsyncGenerator : createGenerator);
  return async ? invokeAsync : invoke;
};

const asGeneratorPrototype = { writable: true, enumerable: false, configurable: false };

const adoptKind = (callable: Callable, { async, generator }: FunctionNode): void => {
  if (generator) {
    const kind = async ? asyncGeneratorFunctionPrototype : generatorFunctionPrototype;
    setPrototypeOf(callable, kind);
    defineData(callable, "prototype", createObject(kind.prototype), asGeneratorPrototype);
  } else if (async) {
    setPrototypeOf(callable, asyncFunctionPrototype);
  }
};

const shellKindOf = (node: FunctionNode, length: number): ShellKind => {
  if (node.type === "ArrowFunctionExpression") {
    return length === node.params.length ? "simple-arrow" : "arrow";
  }
  const isKeyword = node.type === "FunctionDeclaration" || node.type === "FunctionExpression";
  return isKeyword && !node.async && !node.generator ? "function" : "method";
};

const startOfText = (node: FunctionNode): number =>
  node.type === "ClassMethod" || node.type === "ClassPrivateMethod" ? node.textStart : node.start;

/** Makes the function. `lateName` replaces a name that could not be known before. */
export type CreateFunction = (frame: Frame, lateName?: string, home?: object) => Callable;

export const compileFunction = (
  node: FunctionNode,
  name: string,
  { module, thread }: Context,
): CreateFunction => {
  const source = { start: startOfText(node), end: node.end, scope: node.scope };
  const role = node.async && node.generator ? "async-generator" : "function";
  const code = new Code(module, name, source, (context) => compileCallOf(node, context), role);
  const captures = compileCaptures(node.scope);
  const length = expectedArgumentCount(node.params);
  const invoker = invokerOf(node);
  let shell: Shell | undefined;

  return (frame, lateName, home) => {
    shell ??= thread.shells.get(shellKindOf(node, length), name, length);
    const closure = new Closure(code, captures(frame));
    const callable = shell(closure, invoker);
    closure.callable = callable;
    closure.home = home ?? null;
    void new ProgramFunction(callable, code);
    if (lateName !== undefined) defineData(callable, "name", lateName, asName);
    if (invoker !== invoke) adoptKind(callable, node);
    return callable;
  };
};

/** https://tc39.es/ecma262/#sec-runtime-semantics-methoddefinitionevaluation */
export const compileMethod = (
  node: Node<"ObjectMethod" | "ClassMethod" | "ClassPrivateMethod">,
  context: Context,
): ((frame: Frame, home: object, key: PropertyKey) => Callable) => {
  const prefix = node.kind === "method" ? "" : `${node.kind} `;
  const written = writtenKeyOf(node);
  const create = compileFunction(node, written === null ? "" : prefix + written, context);
  return (frame, home, key) =>
    create(frame, written === null ? prefix + functionNameOf(key) : undefined, home);
};

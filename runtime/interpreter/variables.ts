// https://tc39.es/ecma262/#sec-environment-records

import { constantAssignment, notDefined, uninitialised } from "../engine/errors.js";
import { globalObject } from "../engine/primordials.js";
import type { Context, Evaluate, Store } from "./context.js";
import { unset, type Cell } from "./frame.js";
import { withTypeCheck } from "./strict-types.js";
import type { Node, Variable } from "./tree.js";

/** Reads a variable, and gives `unset` in its dead zone. */
export const peekVariable = ({ storage, index }: Variable, context: Context): Evaluate => {
  switch (storage) {
    case "local":
      return (frame) => frame.locals[index];
    case "boxed":
      return (frame) => (frame.locals[index] as Cell).value;
    case "captured":
      return (frame) => frame.captures[index].value;
    case "module": {
      const cell = context.module.cells[index];
      return () => cell.value;
    }
  }
};

/** Writes a variable whatever its state: https://tc39.es/ecma262/#sec-initializereferencedbinding */
export const defineVariable = ({ storage, index }: Variable, context: Context): Store => {
  switch (storage) {
    case "local":
      return (frame, value) => void (frame.locals[index] = value);
    case "boxed":
      return (frame, value) => void ((frame.locals[index] as Cell).value = value);
    case "captured":
      return (frame, value) => void (frame.captures[index].value = value);
    case "module": {
      const cell = context.module.cells[index];
      return (_, value) => void (cell.value = value);
    }
  }
};

/** Reads a variable that may be in its dead zone. */
export const readChecked = (variable: Variable, position: number, context: Context): Evaluate => {
  const peek = peekVariable(variable, context);
  return (frame) => {
    const value = peek(frame);
    if (value !== unset) return value;
    frame.position = position;
    throw uninitialised(variable.name);
  };
};

export const compileIdentifier = (node: Node<"Identifier">, context: Context): Evaluate => {
  const { name, binding, position } = node;
  if (binding !== null) {
    return node.mayBeUninitialised || binding.kind === "import"
      ? readChecked(binding, position, context)
      : peekVariable(binding, context);
  }
  if (name === "undefined") return () => undefined;
  return (frame) => {
    frame.position = position;
    const value = globalObject[name];
    if (value === undefined && !(name in globalObject)) throw notDefined(name);
    return value;
  };
};

/** https://tc39.es/ecma262/#sec-putvalue. A failure is reported at `position`. */
export const assignIdentifier = (
  node: Node<"Identifier">,
  position: number,
  context: Context,
): Store => {
  const { name, binding } = node;
  if (binding === null) {
    return (frame, value) => {
      frame.position = position;
      if (!(name in globalObject)) throw notDefined(name);
      globalObject[name] = value;
    };
  }
  const define = withTypeCheck(node, defineVariable(binding, context));
  if (!node.mayBeUninitialised && !binding.isConstant) return define;
  const peek = peekVariable(binding, context);
  return (frame, value) => {
    frame.position = position;
    if (peek(frame) === unset && binding.kind !== "import") throw uninitialised(name);
    if (binding.isConstant) throw constantAssignment();
    define(frame, value);
  };
};

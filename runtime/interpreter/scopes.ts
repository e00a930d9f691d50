// https://tc39.es/ecma262/#sec-blockdeclarationinstantiation

import { append, filterList, forEachIn, mapList } from "../engine/lists.js";
import { doNothing } from "./completion.js";
import type { Context, Evaluate, Store } from "./context.js";
import { unset, type Cell } from "./frame.js";
import { compileFunction } from "./functions/function.js";
import type { Layout, Node, Statement, Variable } from "./tree.js";
import { defineVariable } from "./variables.js";

export const initialValueOf = ({ kind }: Variable): unknown => (kind === "var" ? undefined : unset);

/** One action that does each of the given ones, or null if there is nothing to do. */
export const inOrder = (actions: readonly (Evaluate<void> | null)[]): Evaluate<void> | null => {
  const present = filterList(actions, (action) => action !== null) as Evaluate<void>[];
  if (present.length <= 1) return present.length === 0 ? null : present[0];
  return (frame) => {
    for (let index = 0; index < present.length; index++) present[index](frame);
  };
};

/** Makes a scope's variables anew, so that the closures of an earlier run keep their own. */
export const createVariables = (scope: Layout | null): Evaluate<void> | null => {
  if (scope === null) return null;
  const resets = mapList(scope.variables, (variable): Evaluate<void> | null => {
    const { storage, index, hasDeadZone } = variable;
    const value = initialValueOf(variable);
    if (storage === "boxed")
      return (frame) => void (frame.locals[index] = { value } satisfies Cell);
    if (storage === "local" && hasDeadZone) return (frame) => void (frame.locals[index] = value);
    return null;
  });
  return inOrder(resets);
};

/** https://tc39.es/ecma262/#sec-createperiterationenvironment */
export const copyVariables = (scope: Layout | null): Evaluate<void> | null => {
  if (scope === null) return null;
  const shared = filterList(scope.variables, ({ storage }) => storage === "boxed");
  return inOrder(
    mapList(shared, ({ index }) => ({ locals }) => {
      locals[index] = { value: (locals[index] as Cell).value } satisfies Cell;
    }),
  );
};

/** Makes the functions that a list of statements declares. */
export const hoistFunctions = (
  statements: readonly Statement[],
  context: Context,
): Evaluate<void> | null => {
  const actions: Evaluate<void>[] = [];
  const hoist = (node: Node<"FunctionDeclaration">, variable: Variable): void => {
    const create = compileFunction(node, node.id?.name ?? "default", context);
    const define = defineVariable(variable, context);
    append(actions, (frame) => define(frame, create(frame)));
  };
  forEachIn(statements, (statement) => {
    const isDefault = statement.type === "ExportDefaultDeclaration";
    const isExport = isDefault || statement.type === "ExportNamedDeclaration";
    const node = isExport ? statement.declaration : statement;
    if (node?.type === "FunctionDeclaration")
      hoist(node, isDefault ? statement.binding! : node.id!.binding!);
  });
  return inOrder(actions);
};

/** Defines the name by which a class or an enum sees itself, if it has one. */
export const defineOwnName = ({ variables }: Layout, context: Context): Store => {
  const names = filterList(variables, ({ kind }) => kind === "own-name");
  return names.length === 0 ? doNothing : defineVariable(names[0], context);
};

/** Runs `setUp`, if there is any, before `body`. */
export const after = <Value>(
  setUp: Evaluate<void> | null,
  body: Evaluate<Value>,
  context: Context,
): Evaluate<Value> => {
  if (setUp === null) return body;
  const first = context.once(setUp);
  return (frame) => {
    first(frame);
    return body(frame);
  };
};

// What --strict-types adds. Without the flag no variable has a type.

import { filterList, mapList } from "../engine/lists.js";
import { checkType } from "../shim/helpers/strict-types.js";
import type { Context, Evaluate, Store } from "./context.js";
import { inOrder } from "./scopes.js";
import type { FunctionNode, Node } from "./tree.js";
import { peekVariable } from "./variables.js";

/** Checks each value before it goes into the variable. */
export const withTypeCheck = ({ binding, position }: Node<"Identifier">, store: Store): Store => {
  const type = binding?.type ?? null;
  if (type === null) return store;
  return (frame, value) => {
    frame.position = position;
    store(frame, checkType(value, type));
  };
};

export const checkParameters = (
  { params }: FunctionNode,
  context: Context,
): Evaluate<void> | null => {
  const typed = filterList(
    params,
    (node) => node.type === "Identifier" && node.binding!.type !== null,
  );
  return inOrder(
    mapList(typed as Node<"Identifier">[], (node): Evaluate<void> => {
      const read = peekVariable(node.binding!, context);
      const check = withTypeCheck(node, () => {});
      return (frame) => check(frame, read(frame));
    }),
  );
};

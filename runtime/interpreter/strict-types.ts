// What --strict-types adds. Without the flag no variable has a type.

import { filterList, mapList } from "../engine/lists.js";
import { isObject } from "../engine/objects.js";
import { typeNotAssignable } from "../shim/helpers/messages.js";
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
    const fits = type === "object" ? isObject(value) : typeof value === type;
    if (!fits) throw typeNotAssignable(value === null ? "null" : typeof value, type);
    store(frame, value);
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

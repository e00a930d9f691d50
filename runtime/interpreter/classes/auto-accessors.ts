// https://github.com/tc39/proposal-decorators#class-auto-accessors

import { functionNameOf, type Callable } from "../../engine/objects.js";
import { PrivateName } from "./private-names.js";
import type { Context } from "../context.js";
import { Closure, invoke } from "../functions/closure.js";
import { Code, type Run } from "../functions/code.js";
import type { Node } from "../tree.js";
import type { Element } from "./elements.js";

/** Gives the element a private field, and a getter and a setter for it. */
export const compileAutoAccessor = (
  { key }: Node<"ClassAccessorProperty">,
  { module, thread }: Context,
) => {
  const createHalf = (name: string, length: number, run: Run): Callable => {
    const { start, end } = key;
    const code = new Code(module, name, { start, end, scope: null }, () => run);
    const closure = new Closure(code, []);
    return (closure.callable = thread.shells.get("method", name, length)(closure, invoke));
  };

  return (element: Element): void => {
    const name = functionNameOf(element.key);
    const storage = new PrivateName("#accessor");
    element.storage = storage;
    element.get = createHalf(`get ${name}`, 0, (_, receiver) => storage.get(receiver));
    element.set = createHalf(`set ${name}`, 1, (_, receiver, values) =>
      storage.set(receiver, values.length === 0 ? undefined : values[0]),
    );
  };
};

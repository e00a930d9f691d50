// https://github.com/tc39/proposal-decorators#detailed-design

import { append, forEachIn, mapList } from "../../engine/lists.js";
import { isObject, type Callable, type Properties } from "../../engine/objects.js";
import { apply } from "../../engine/primordials.js";
import * as errors from "../../shim/helpers/messages.js";
import { doNothing } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import { compileMemberCallee } from "../expressions/calls.js";
import { compileExpression } from "../expressions/expression.js";
import { listOf } from "../expressions/lists.js";
import type { Frame } from "../frame.js";
import type { Node } from "../tree.js";
import type { Element } from "./elements.js";
import type { Side } from "./sides.js";

export interface Decorator {
  readonly callable: unknown;
  /** `@a.b` is called on `a`. */
  readonly receiver: unknown;
  readonly position: number;
}

export const compileDecorators = (
  nodes: readonly Node<"Decorator">[],
  context: Context,
): Evaluate<Decorator[]> =>
  listOf(
    mapList(nodes, ({ expression, position }): Evaluate<Decorator> => {
      const { receiver, method } =
        expression.type === "MemberExpression"
          ? compileMemberCallee(expression, context)
          : { receiver: doNothing, method: compileExpression(expression, context) };
      return (frame) => {
        const base = receiver(frame);
        return { callable: method(frame, base), receiver: base, position };
      };
    }),
  ) as Evaluate<Decorator[]>;

/** Calls one decorator. `describe` makes its context around an `addInitializer`. */
const callDecorator = (
  frame: Frame,
  { callable, receiver, position }: Decorator,
  value: unknown,
  initialisers: Callable[],
  describe: (addInitializer: Callable) => object,
): unknown => {
  frame.position = position;
  if (typeof callable !== "function") throw errors.decoratorNotCallable();
  let isFinished = false;
  const addInitializer = (initialiser: unknown): void => {
    if (isFinished) throw errors.initializerTooLate();
    if (typeof initialiser !== "function") throw errors.initializerNotCallable();
    append(initialisers, initialiser as Callable);
  };
  try {
    return apply(callable, receiver, [value, describe(addInitializer)]);
  } finally {
    isFinished = true;
  }
};

const accessTo = ({ kind, key, privateName }: Element): object => {
  const checked = (object: unknown): Properties => {
    if (!isObject(object)) throw errors.accessNeedsObject();
    return object;
  };
  const has = (object: unknown): boolean =>
    privateName === null ? key in checked(object) : privateName.isIn(checked(object));
  const owner = (object: unknown): unknown => {
    if (!has(object)) throw errors.notAMember(key as string);
    return object;
  };
  const get = (object: unknown): unknown =>
    privateName === null ? checked(object)[key] : privateName.get(owner(object));
  const set = (object: unknown, value: unknown): void => {
    if (privateName === null) checked(object)[key] = value;
    else privateName.set(owner(object), value);
  };
  if (kind === "setter") return { has, set };
  return kind === "method" || kind === "getter" ? { has, get } : { has, get, set };
};

const accessorPart = (result: Properties, part: "get" | "set" | "init"): Callable | undefined => {
  const value = result[part];
  if (value !== undefined && typeof value !== "function") throw errors.badAccessorPart(part);
  return value as Callable | undefined;
};

const acceptResult = (element: Element, result: unknown): void => {
  if (element.kind === "accessor" && isObject(result)) {
    element.get = accessorPart(result, "get") ?? element.get;
    element.set = accessorPart(result, "set") ?? element.set;
    const transform = accessorPart(result, "init");
    if (transform !== undefined) append(element.transforms, transform);
  } else if (element.kind === "accessor" || typeof result !== "function") {
    throw errors.badDecoratorResult(element.kind as errors.DecoratorKind);
  } else if (element.kind === "field") {
    append(element.transforms, result as Callable);
  } else {
    element.callable = result as Callable;
  }
};

/** Decorates either the fields of one side of a class, or all its other elements. */
export const decorateElements = (
  frame: Frame,
  side: Side,
  fields: boolean,
  home: object,
  metadata: object,
): void =>
  forEachIn(side.elements, (element) => {
    const { kind, decorators } = element;
    if ((kind === "field") !== fields) return;
    const { extraInitialisers } = element.holdsValue ? element : side;
    const describe = (addInitializer: Callable): object => ({
      kind,
      name: element.key,
      static: element.isStatic,
      private: element.privateName !== null,
      access: accessTo(element),
      metadata,
      addInitializer,
    });
    for (let index = decorators.length - 1; index >= 0; index--) {
      const value = kind === "accessor" ? { get: element.get, set: element.set } : element.callable;
      const result = callDecorator(frame, decorators[index], value, extraInitialisers, describe);
      if (result === undefined) continue;
      acceptResult(element, result);
      element.install(home);
    }
  });

/** Gives the class that the decorators leave. */
export const decorateClass = (
  frame: Frame,
  decorators: readonly Decorator[],
  original: Callable,
  name: string,
  metadata: object,
  initialisers: Callable[],
): Callable => {
  const describe = (addInitializer: Callable) => ({
    kind: "class",
    name,
    metadata,
    addInitializer,
  });
  let value = original;
  for (let index = decorators.length - 1; index >= 0; index--) {
    const result = callDecorator(frame, decorators[index], value, initialisers, describe);
    if (result === undefined) continue;
    if (typeof result !== "function") throw errors.badDecoratorResult("class");
    value = result as Callable;
  }
  return value;
};

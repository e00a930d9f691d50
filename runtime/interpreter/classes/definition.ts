// Puts a class together from its evaluated parts.

import { filterList, forEachIn } from "../../engine/lists.js";
import { defineData, isObject, type Callable } from "../../engine/objects.js";
import { createObject, getPrototypeOf } from "../../engine/primordials.js";
import { metadataSymbol } from "../../shim/helpers/symbols.js";
import type { Frame } from "../frame.js";
import type { Closure } from "../functions/closure.js";
import { decorateClass, decorateElements, type Decorator } from "./decorators.js";
import type { Element } from "./elements.js";
import { Side } from "./sides.js";

/** A class whose methods are in place, before its decorators and static fields. */
interface Definition {
  readonly original: Callable;
  readonly name: string;
  readonly statics: Side;
  readonly instances: Side;
}

export const defineElements = (
  frame: Frame,
  closure: Closure,
  name: string,
  elements: readonly Element[],
): Definition => {
  const original = closure.callable!;
  forEachIn(elements, (element) => {
    const home = element.isStatic ? original : closure.home!;
    element.instantiate(frame, element, home);
    frame.position = element.position;
    element.install(home);
  });
  const statics = new Side(filterList(elements, ({ isStatic }) => isStatic));
  const instances = new Side(filterList(elements, ({ isStatic }) => !isStatic));
  closure.initialiseInstance = (caller, instance) => {
    instances.addPrivateMethods(instance);
    instances.initialise(caller, instance);
  };
  statics.addPrivateMethods(original);
  return { original, name, statics, instances };
};

/** Applies every decorator, and gives the class that is left. */
export const decorate = (
  frame: Frame,
  { original, name, statics, instances }: Definition,
  decorators: readonly Decorator[],
  initialisers: Callable[],
): Callable => {
  const inherited: unknown = getPrototypeOf(original)[metadataSymbol];
  const metadata: object = createObject(isObject(inherited) ? inherited : null);
  forEachIn([false, true], (fields) => {
    decorateElements(frame, statics, fields, original, metadata);
    decorateElements(frame, instances, fields, original.prototype, metadata);
  });
  const final = decorateClass(frame, decorators, original, name, metadata, initialisers);
  defineData(final, metadataSymbol, metadata);
  if (final !== original) statics.addPrivateMethods(final);
  return final;
};

// What gives an instance, or the class itself, its fields and private methods.
// https://tc39.es/ecma262/#sec-initializeinstanceelements

import { append, filterList, forEachIn } from "../../engine/lists.js";
import { defineData, type Callable } from "../../engine/objects.js";
import { apply, arrayIncludes } from "../../engine/primordials.js";
import type { PrivateName } from "./private-names.js";
import type { Frame } from "../frame.js";
import type { Element } from "./elements.js";

export const runInitialisers = (initialisers: readonly Callable[], receiver: unknown): void => {
  for (let index = 0; index < initialisers.length; index++)
    apply(initialisers[index], receiver, []);
};

/** https://tc39.es/ecma262/#sec-definefield */
const initialiseElement = (frame: Frame, element: Element, receiver: object): void => {
  const { key, transforms } = element;
  let value = element.initialiser?.(receiver, key);
  if (element.kind === "block") return;
  frame.position = element.position;
  for (let index = transforms.length - 1; index >= 0; index--) {
    value = apply(transforms[index], receiver, [value]);
  }
  const privateName = element.storage ?? element.privateName;
  if (privateName === null) defineData(receiver, key, value);
  else privateName.add(receiver, value);
  runInitialisers(element.extraInitialisers, receiver);
};

/** Either the static elements of a class or the others, in the order in which they take effect. */
export class Side {
  /** What the decorators of its methods, getters and setters gave to `addInitializer`. */
  readonly extraInitialisers: Callable[] = [];
  readonly elements: readonly Element[];
  readonly #privateMethods: PrivateName[] = [];
  readonly #initialised: readonly Element[];

  constructor(elements: readonly Element[]) {
    this.elements = elements;
    this.#initialised = filterList(elements, (each) => each.holdsValue || each.kind === "block");
    forEachIn(elements, ({ kind, privateName }) => {
      if (privateName === null || kind === "field") return;
      if (!arrayIncludes(this.#privateMethods, privateName))
        append(this.#privateMethods, privateName);
    });
  }

  addPrivateMethods(receiver: object): void {
    const names = this.#privateMethods;
    for (let index = 0; index < names.length; index++) names[index].add(receiver);
  }

  initialise(frame: Frame, receiver: object): void {
    runInitialisers(this.extraInitialisers, receiver);
    const elements = this.#initialised;
    for (let index = 0; index < elements.length; index++)
      initialiseElement(frame, elements[index], receiver);
  }
}

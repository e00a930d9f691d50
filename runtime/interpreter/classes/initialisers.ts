// What gives an instance, or the class itself, its fields and private methods.
// https://tc39.es/ecma262/#sec-initializeinstanceelements

import type * as Ast from "../../../compiler/syntax/ast.js";
import { append, filterList, forEachIn } from "../../engine/lists.js";
import { defineData, type Callable } from "../../engine/objects.js";
import { apply, arrayIncludes } from "../../engine/primordials.js";
import type { PrivateName } from "../../engine/private-names.js";
import type { Context } from "../context.js";
import { compileNamedByKey } from "../expressions/naming.js";
import { writtenKeyOf } from "../expressions/objects.js";
import type { Frame } from "../frame.js";
import { Closure, Code, compileCaptures, invoke, type Run } from "../functions/closure.js";
import { bindArguments } from "../functions/parameters.js";
import { after, hoistFunctions } from "../scopes.js";
import { compileStatements } from "../statements/block.js";
import type { Node, Prepared } from "../tree.js";
import type { Element } from "./elements.js";

/** Runs with the receiver as `this`. The key names a function that has no name of its own. */
export type Initialiser = (receiver: object, key: PropertyKey) => unknown;

type Field = Prepared<Ast.ClassField>;
type CreateInitialiser = (frame: Frame, home: object) => Initialiser;

const compileFrame = (
  { scope, start, end }: Field | Node<"StaticBlock">,
  isStatic: boolean,
  compileBody: (context: Context) => (frame: Frame, key: PropertyKey) => unknown,
  { module }: Context,
): CreateInitialiser => {
  const compile = (context: Context): Run => {
    const bind = bindArguments(scope!, [], context);
    const body = compileBody(context);
    return (frame, receiver, values) => {
      bind(frame, receiver, values, undefined);
      return body(frame, values[0] as PropertyKey);
    };
  };
  const name = isStatic ? "<static_initializer>" : "<instance_members_initializer>";
  const code = new Code(module, { name, start, end, scope, isAsyncGenerator: false, compile });
  const captures = compileCaptures(scope);
  return (frame, home) => {
    const closure = new Closure(code, captures(frame));
    closure.home = home;
    return (receiver, key) => invoke(closure, receiver, [key], undefined);
  };
};

/** Null for a field without a value. */
export const compileInitialiser = (node: Field, outer: Context): CreateInitialiser | null => {
  const { value } = node;
  if (value === null) return null;
  const compile = (context: Context) => compileNamedByKey(value, writtenKeyOf(node), context);
  return compileFrame(node, node.static, compile, outer);
};

export const compileStaticBlock = (
  node: Node<"StaticBlock">,
  outer: Context,
): CreateInitialiser => {
  const compile = (context: Context) =>
    after(hoistFunctions(node.body, context), compileStatements(node.body, context), context);
  return compileFrame(node, true, compile, outer);
};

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

  /** A decorator may replace the class, so an error about these methods no longer names one. */
  disown(): void {
    forEachIn(this.#privateMethods, (name) => {
      name.className = "";
      name.isStatic = false;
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

// The members of one evaluation of a class, between their keys and their definition.
// https://tc39.es/ecma262/#sec-runtime-semantics-classelementevaluation

import { asMethod, defineAccessor, defineData, type Callable } from "../../engine/objects.js";
import type { PrivateName } from "./private-names.js";
import type { Context, Evaluate } from "../context.js";
import { compilePropertyKey } from "../expressions/objects.js";
import type { Frame } from "../frame.js";
import { compileMethod } from "../functions/function.js";
import type { ClassMember } from "../tree.js";
import { peekVariable } from "../variables.js";
import { compileAutoAccessor } from "./auto-accessors.js";
import { compileDecorators, type Decorator } from "./decorators.js";
import { compileInitialiser, compileStaticBlock, type Initialiser } from "./initialisers.js";

export type ElementKind = "method" | "getter" | "setter" | "field" | "accessor" | "block";

/** Makes the element's functions, once the class is there to be their home. */
type Instantiate = (frame: Frame, element: Element, home: object) => void;

export class Element {
  readonly kind: ElementKind;
  readonly isStatic: boolean;
  readonly position: number;
  readonly instantiate: Instantiate;
  decorators: readonly Decorator[] = [];
  /** A private one has its `#`. */
  key: string | symbol = "";
  privateName: PrivateName | null = null;
  /** A method, a getter or a setter. */
  callable: Callable | undefined = undefined;
  /** The parts of an `accessor`. */
  get: Callable | undefined = undefined;
  set: Callable | undefined = undefined;
  storage: PrivateName | null = null;
  /** A field's written value, or a static block. */
  initialiser: Initialiser | null = null;
  /** What a field's decorators returned, innermost first. */
  readonly transforms: Callable[] = [];
  /** What its decorators gave to `addInitializer`. */
  readonly extraInitialisers: Callable[] = [];

  constructor(kind: ElementKind, isStatic: boolean, position: number, instantiate: Instantiate) {
    this.position = position;
    this.kind = kind;
    this.isStatic = isStatic;
    this.instantiate = instantiate;
  }

  get holdsValue(): boolean {
    return this.kind === "field" || this.kind === "accessor";
  }

  /** Puts its functions where the program finds them. A decorator may make it do so again. */
  install(home: object): void {
    const { kind, callable } = this;
    if (kind === "method") this.#installMethod(home);
    if (kind === "getter" || kind === "accessor")
      this.#installHalf(home, "get", this.get ?? callable);
    if (kind === "setter" || kind === "accessor")
      this.#installHalf(home, "set", this.set ?? callable);
  }

  #installMethod(home: object): void {
    if (this.privateName === null) return defineData(home, this.key, this.callable, asMethod);
    this.privateName.method = this.callable;
  }

  #installHalf(home: object, half: "get" | "set", callable: Callable | undefined): void {
    if (this.privateName === null) return defineAccessor(home, this.key, half, callable, false);
    this.privateName[half === "get" ? "getter" : "setter"] = callable;
  }
}

export const kindOf = (node: ClassMember): ElementKind => {
  if (node.type === "StaticBlock") return "block";
  if (node.type === "ClassAccessorProperty") return "accessor";
  if (node.type !== "ClassMethod" && node.type !== "ClassPrivateMethod") return "field";
  return node.kind === "get" ? "getter" : node.kind === "set" ? "setter" : "method";
};

const compileInstantiation = (node: ClassMember, context: Context): Instantiate => {
  if (node.type === "ClassMethod" || node.type === "ClassPrivateMethod") {
    const create = compileMethod(node, context);
    return (frame, element, home) => void (element.callable = create(frame, home, element.key));
  }
  const create =
    node.type === "StaticBlock"
      ? compileStaticBlock(node, context)
      : compileInitialiser(node, context);
  const addAccessor =
    node.type === "ClassAccessorProperty" ? compileAutoAccessor(node, context) : null;
  return (frame, element, home) => {
    element.initialiser = create && create(frame, home);
    addAccessor?.(element);
  };
};

/** Evaluates a member's decorators and key. */
export const compileElement = (node: ClassMember, context: Context): Evaluate<Element> => {
  const kind = kindOf(node);
  const instantiate = compileInstantiation(node, context);
  if (node.type === "StaticBlock") return () => new Element(kind, true, node.position, instantiate);
  const decorators = compileDecorators(node.decorators, context);
  const key = compilePropertyKey(node, context);
  const privateName = node.key.type === "PrivateName" && peekVariable(node.key.binding!, context);
  return (frame) => {
    const element = new Element(kind, node.static, node.key.position, instantiate);
    element.decorators = decorators(frame);
    const value = key(frame);
    element.key = typeof value === "number" ? `${value}` : value;
    if (privateName) element.privateName = privateName(frame) as PrivateName;
    return element;
  };
};

// https://tc39.es/ecma262/#sec-runtime-semantics-classdefinitionevaluation
//
// Everything that the class's text evaluates comes first: decorators, heritage and keys. The
// class is put together afterwards, which nobody can tell, and which never has to suspend.

import { badSuperclass, badSuperclassPrototype } from "../../engine/errors.js";
import { filterList, mapList, someIn } from "../../engine/lists.js";
import {
  asName,
  defineData,
  isConstructor,
  isObject,
  type Callable,
} from "../../engine/objects.js";
import { functionPrototype, setPrototypeOf } from "../../engine/primordials.js";
import { PrivateName } from "./private-names.js";
import { doNothing } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import { listOf } from "../expressions/lists.js";
import type { Frame } from "../frame.js";
import { Closure, compileCaptures, invoke, ProgramFunction } from "../functions/closure.js";
import { Code } from "../functions/code.js";
import { expectedArgumentCount } from "../functions/parameters.js";
import { createVariables, defineOwnName, inOrder } from "../scopes.js";
import type { ClassMember, ClassNode, Node } from "../tree.js";
import { defineVariable } from "../variables.js";
import { compileConstructor } from "./constructors.js";
import { compileDecorators } from "./decorators.js";
import { decorate, defineElements } from "./definition.js";
import { compileElement, kindOf, type Element } from "./elements.js";
import { runInitialisers } from "./sides.js";

interface Heritage {
  readonly constructorParent: object;
  readonly prototypeParent: object | null;
}

const compileHeritage = (
  { superClass }: ClassNode,
  context: Context,
): Evaluate<Heritage | undefined> => {
  if (superClass === null) return doNothing;
  const compiled = compileExpression(superClass, context);
  return context.once((frame: Frame): Heritage => {
    const parent = compiled(frame);
    frame.position = superClass.position;
    if (parent === null) return { constructorParent: functionPrototype, prototypeParent: null };
    if (!isConstructor(parent)) throw badSuperclass(parent);
    const { prototype } = parent;
    if (prototype !== null && !isObject(prototype)) throw badSuperclassPrototype(prototype);
    return { constructorParent: parent, prototypeParent: prototype };
  });
};

/** Each evaluation of a class has private names of its own. */
const compilePrivateName = (
  node: ClassNode,
  member: ClassMember,
  className: string,
  context: Context,
): Evaluate<void> | null => {
  if (member.type === "StaticBlock" || member.key.type !== "PrivateName") return null;
  const variable = member.key.binding!;
  const define = defineVariable(variable, context);
  const kind = kindOf(member);
  const nameKind = kind === "field" || kind === "method" ? kind : "accessor";
  // A decorator may replace the class, so an error about its static members names none.
  const isAnonymous = member.static && node.decorators.length > 0;
  const owner = isAnonymous ? "" : className;
  const isStatic = member.static && !isAnonymous;
  return (frame) => define(frame, new PrivateName(variable.name, nameKind, owner, isStatic));
};

const enterClassScope = (node: ClassNode, name: string, context: Context): Evaluate<void> => {
  const names = mapList(node.body.body, (member) =>
    compilePrivateName(node, member, name, context),
  );
  return context.once(inOrder([createVariables(node.scope), inOrder(names)]) ?? doNothing);
};

const isConstructorMethod = (member: ClassMember): boolean =>
  member.type === "ClassMethod" && member.kind === "constructor";

/** Makes the class's function and prototype, with no members yet. */
const compileBareClass = (node: ClassNode, name: string, { module, thread }: Context) => {
  const written = filterList(node.body.body, isConstructorMethod) as Node<"ClassMethod">[];
  const method = written.length === 0 ? null : written[0];
  const scope = method?.scope ?? null;
  const length = expectedArgumentCount(method?.params ?? []);
  const isDerived = node.superClass !== null;
  const compile = (context: Context) => compileConstructor(method, isDerived, context);
  const { start, end } = node;
  const code = new Code(module, name, { start, end, scope }, compile);
  const captures = compileCaptures(scope);

  return (frame: Frame, heritage: Heritage | undefined): Closure => {
    const closure = new Closure(code, captures(frame));
    const shell = thread.shells.get(isDerived ? "derived-class" : "base-class", name, length);
    const callable = shell(closure, invoke);
    void new ProgramFunction(callable, code);
    closure.callable = callable;
    closure.home = callable.prototype;
    if (heritage !== undefined) {
      setPrototypeOf(callable, heritage.constructorParent);
      setPrototypeOf(closure.home, heritage.prototypeParent);
    }
    return closure;
  };
};

const hasDecorators = (node: ClassNode | ClassMember): boolean =>
  node.type !== "StaticBlock" && node.decorators.length > 0;

/** `lateName` replaces a name that could not be known before. */
export const compileClass = (
  node: ClassNode,
  name: string,
  context: Context,
): ((frame: Frame, lateName?: string) => unknown) => {
  const members = filterList(node.body.body, (member) => !isConstructorMethod(member));
  const isDecorated = hasDecorators(node) || someIn(members, hasDecorators);
  const compiledDecorators = compileDecorators(node.decorators, context);
  const enter = enterClassScope(node, name, context);
  const compiledHeritage = compileHeritage(node, context);
  const compiledElements = listOf(
    mapList(members, (member) => context.child(member, compileElement)),
  );
  const create = compileBareClass(node, name, context);
  const defineName = defineOwnName(node.scope!, context);

  return (frame, lateName) => {
    const decorators = compiledDecorators(frame);
    enter(frame);
    const heritage = compiledHeritage(frame);
    const elements = compiledElements(frame) as Element[];

    frame.position = node.position;
    const closure = create(frame, heritage);
    if (lateName !== undefined) defineData(closure.callable!, "name", lateName, asName);
    const definition = defineElements(frame, closure, lateName ?? name, elements);
    const initialisers: Callable[] = [];
    const final = isDecorated
      ? decorate(frame, definition, decorators, initialisers)
      : definition.original;
    frame.position = node.position;
    defineName(frame, final);
    definition.statics.initialise(frame, final);
    runInitialisers(initialisers, final);
    return final;
  };
};

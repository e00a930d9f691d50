// What a lowered class keeps while it is being decorated, and for its instances afterwards.

import { privateMethodAssignment } from "../../engine/errors.js";
import { append, forEachIn, someIn } from "../../engine/lists.js";
import {
  asMethod,
  asName,
  defineAccessor,
  defineData,
  functionNameOf,
  isObject,
} from "../../engine/objects.js";
import type { Callable, Constructor, Properties } from "../../engine/objects.js";
import { apply, createObject, getOwnPropertyDescriptor } from "../../engine/primordials.js";
import { getPrototypeOf, iteratorSymbol, setPrototypeOf } from "../../engine/primordials.js";
import type { DecoratorKind } from "./messages.js";
import { metadataSymbol } from "./symbols.js";
import type { Target } from "./variables.js";

/** `has`, `get` and `set` for a private member. */
export type PrivateAccess = readonly [Callable, Callable, Callable];

/** A method, or the halves of an accessor. */
export interface Functions {
  value: unknown;
  get: unknown;
  set: unknown;
}

interface Decorated {
  readonly name: string | symbol;
  /** Each decorator's receiver, then its function. */
  readonly decorators: readonly unknown[];
  /** Where `context.addInitializer` adds. */
  readonly extraInitializers: Callable[];
}

export interface Member extends Decorated, Functions {
  readonly kind: Exclude<DecoratorKind, "class">;
  readonly owner: ClassState;
  readonly isStatic: boolean;
  readonly access: PrivateAccess | undefined;
  /** The key under which the class defines it: a fresh symbol for a private or a displaced member. */
  slot: string | symbol;
  /** Whether its key is an earlier member's too, so that it goes there once that has been read. */
  isDisplaced: boolean;
  /** What a field's decorators have returned, innermost first. */
  readonly initializers: Callable[];
}

export interface ClassState extends Decorated {
  readonly kind: "class";
  readonly members: Member[];
  readonly staticInitializers: Callable[];
  readonly instanceInitializers: Callable[];
  metadata: unknown;
  original: unknown;
  /** The class, as its decorators have left it so far. */
  value: unknown;
  /** The value of the class's name within it. Undefined until it has been decorated. */
  final: unknown;
}

const createSymbol = Symbol;

const asKey = (key: PropertyKey): string | symbol => (typeof key === "number" ? `${key}` : key);

export const beginClass = (name: PropertyKey, decorators: readonly unknown[]): ClassState => ({
  kind: "class",
  name: functionNameOf(name),
  decorators,
  members: [],
  extraInitializers: [],
  staticInitializers: [],
  instanceInitializers: [],
  metadata: undefined,
  original: undefined,
  value: undefined,
  final: undefined,
});

export const declareMember = (
  owner: ClassState,
  kind: Member["kind"],
  isStatic: boolean,
  decorators: readonly unknown[],
  key: PropertyKey,
  access?: PrivateAccess,
  slot: string | symbol = access === undefined ? asKey(key) : createSymbol(),
): Member => {
  const shared = isStatic ? owner.staticInitializers : owner.instanceInitializers;
  const member: Member = {
    kind,
    name: asKey(key),
    owner,
    isStatic,
    access,
    slot,
    isDisplaced: false,
    decorators,
    initializers: [],
    extraInitializers: kind === "field" || kind === "accessor" ? [] : shared,
    value: undefined,
    get: undefined,
    set: undefined,
  };
  append(owner.members, member);
  return member;
};

/** For a static function that the class defines under `slot` only to have it taken away. */
export const parkMember = (owner: ClassState, name = ""): Member =>
  declareMember(owner, "method", true, [], name, undefined, createSymbol());

export const displaceMember = (member: Member): void => {
  const { owner, name, isStatic } = member;
  const hasKey = (other: Member): boolean =>
    other !== member &&
    other.slot === name &&
    other.isStatic === isStatic &&
    other.kind !== "field";
  member.isDisplaced = someIn(owner.members, hasKey);
  if (member.isDisplaced) member.slot = createSymbol();
};

const holderOf = ({ owner, isStatic }: Member): Properties =>
  isStatic ? (owner.original as Properties) : (owner.original as Callable).prototype;

/** Gives a public member's key the functions that the member has now. */
export const installMember = (member: Member): void => {
  const { kind, name } = member;
  if (member.access !== undefined) return;
  const holder = holderOf(member);
  if (kind === "method") defineData(holder, name, member.value, asMethod);
  if (kind === "getter" || kind === "accessor")
    defineAccessor(holder, name, "get", member.get, false);
  if (kind === "setter" || kind === "accessor")
    defineAccessor(holder, name, "set", member.set, false);
};

const takeFunctions = (member: Member): void => {
  const { kind, name, slot } = member;
  if (kind === "field") return;
  const holder = holderOf(member);
  const { value, get, set } = setPrototypeOf(getOwnPropertyDescriptor(holder, slot), null);
  member.value = value;
  member.get = get;
  member.set = set;
  if (slot === name) return;

  delete holder[slot];
  const text = functionNameOf(name);
  if (value) defineData(value, "name", text, asName);
  if (get) defineData(get, "name", `get ${text}`, asName);
  if (set) defineData(set, "name", `set ${text}`, asName);
  if (member.isDisplaced) installMember(member);
};

/** Called with the class as soon as it has its methods. */
export const takeClass = (state: ClassState, original: object): void => {
  state.original = state.value = original;
  forEachIn(state.members, takeFunctions);
  const inherited: unknown = getPrototypeOf(original)[metadataSymbol];
  state.metadata = createObject(isObject(inherited) ? inherited : null);
};

export const finishClass = (state: ClassState): void => {
  defineData(state.value as object, metadataSymbol, state.metadata);
  state.final = state.value;
};

/** Gives the class the instance fields and private methods of `Statics`. */
export const stampClass = (state: ClassState, Statics: Constructor): void => {
  new Statics(state.value);
};

export const stampReplacement = (state: ClassState, Statics: Constructor): void => {
  if (state.value !== state.original) stampClass(state, Statics);
};

export const callWith = (callable: Callable, receiver: unknown, ...values: unknown[]): unknown =>
  apply(callable, receiver, values);

/** Iterates over a list without any method that a program can replace. */
export const argumentList = (values: readonly unknown[]): Iterable<unknown> => {
  let index = 0;
  const next = () =>
    index < values.length
      ? { done: false, value: values[index++] }
      : { done: true, value: undefined };
  return { [iteratorSymbol]: () => ({ next }) } as unknown as Iterable<unknown>;
};

/** Stands for `object.#method` where that is assigned to. */
export const privateMethodTarget = (object: unknown, read: Callable, name: string): Target => ({
  get value() {
    return read(object);
  },
  set value(_) {
    read(object);
    throw privateMethodAssignment(name);
  },
});

export const runInitializers = (initializers: readonly Callable[], receiver: unknown): void => {
  forEachIn(initializers, (initializer) => apply(initializer, receiver, []));
};

/** A field's value passes through its decorators' functions from the outermost in. */
export const initialValue = (member: Member, receiver: unknown, written: unknown): unknown => {
  const { initializers } = member;
  let value = written;
  for (let index = initializers.length - 1; index >= 0; index--) {
    value = apply(initializers[index], receiver, [value]);
  }
  return value;
};

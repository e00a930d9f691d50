// https://tc39.es/ecma262/#sec-private-names
// A private field is one of the host's, reached through stubs that belong to its declaration.

import {
  privateAccessorWithout,
  privateFieldAddedTwice,
  privateMethodAssignment,
  privateMethodOfStranger,
  privateMethodsAddedTwice,
  privateReadOfStranger,
  privateSearchInPrimitive,
  privateWriteToStranger,
  readOfNullish,
  writeOfNullish,
} from "../../runtime/engine/errors.js";
import { isObject, Stamp, type Callable } from "../../runtime/engine/objects.js";
import { apply } from "../../runtime/engine/primordials.js";
import * as op from "../opcodes.js";
import { noValues, type Instruction, type Operations } from "./structures.js";
import type { Stubs } from "./stubs.js";

export interface PrivateName {
  /** With its `#`; for a brand, its class's name. */
  readonly name: string;
  get(object: unknown): unknown;
  set(object: unknown, value: unknown): void;
  has(object: object): boolean;
  add(object: unknown, value: unknown): void;
  /** What a method or an accessor is, once its class has defined it. */
  readonly parts: Parts | null;
}

interface Parts {
  method: Callable | undefined;
  get: Callable | undefined;
  set: Callable | undefined;
}

/** Gives the error for a failed use. */
type Failure = (use: "get" | "set" | "add", object: unknown) => TypeError;

type FieldMaker = (base: typeof Stamp, name: string, failure: Failure) => PrivateName;

const fieldText = `(Stamp, name, failure) => class Field extends Stamp {
  #value;
  constructor(object, value) { super(object); this.#value = value; }
  static describe() {
    return {
      name,
      get: (object) => { try { return object.#value; } catch { throw failure("get", object); } },
      set: (object, value) => { try { object.#value = value; } catch { throw failure("set", object); } },
      has: (object) => #value in object,
      add: (object, value) => { if (#value in object) throw failure("add", object); new Field(object, value); },
      parts: null,
    };
  }
}.describe()`;

const createField = (
  stubs: Stubs,
  site: Instruction,
  name: string,
  failure: Failure,
): PrivateName => {
  // A class that is evaluated again gets new names from the same code.
  if (site.d === 0) {
    site.callee = stubs.fresh(fieldText);
    site.d = 1;
  }
  return (site.callee as FieldMaker)(Stamp, name, failure);
};

const isNullish = (value: unknown): value is null | undefined =>
  value === undefined || value === null;

const fieldFailure =
  (name: string): Failure =>
  (use, object) => {
    if (use === "add") return privateFieldAddedTwice(name);
    if (isNullish(object)) return (use === "get" ? readOfNullish : writeOfNullish)(object, name);
    return (use === "get" ? privateReadOfStranger : privateWriteToStranger)(name);
  };

const brandFailure =
  (className: string, isStatic: boolean): Failure =>
  (use) =>
    use === "add"
      ? privateMethodsAddedTwice(className)
      : privateMethodOfStranger(className, isStatic);

const createMethod = (name: string, brand: PrivateName): PrivateName => {
  const parts: Parts = { method: undefined, get: undefined, set: undefined };
  const { get: checkBrand, has, add } = brand;
  return {
    name,
    get: (object) => {
      if (isNullish(object)) throw readOfNullish(object, name);
      checkBrand(object);
      if (parts.method !== undefined) return parts.method;
      if (parts.get === undefined) throw privateAccessorWithout(name, "getter");
      return apply(parts.get, object, noValues);
    },
    set: (object, value) => {
      if (isNullish(object)) throw writeOfNullish(object, name);
      checkBrand(object);
      if (parts.method !== undefined) throw privateMethodAssignment(name);
      if (parts.set === undefined) throw privateAccessorWithout(name, "setter");
      apply(parts.set, object, [value]);
    },
    has,
    add,
    parts,
  };
};

export const privateOperations: Operations = {
  [op.NewPrivateField]: (instruction, registers, _, { stubs }) => {
    const name = instruction.constant as string;
    registers[instruction.a] = createField(stubs, instruction, name, fieldFailure(name));
  },
  [op.NewBrand]: (instruction, registers, _, { stubs }) => {
    const { 0: className, 1: isStatic } = instruction.constant as readonly [string, boolean];
    const failure = brandFailure(className, isStatic);
    registers[instruction.a] = createField(stubs, instruction, className, failure);
  },
  [op.NewPrivateMethod]: ({ a, b, constant }, registers) => {
    registers[a] = createMethod(constant as string, registers[b] as PrivateName);
  },
  [op.DefinePrivateMethod]: ({ a, b, constant }, registers) => {
    (registers[a] as PrivateName).parts![constant as keyof Parts] = registers[b] as Callable;
  },
};

export const privateTests: Operations<boolean> = {
  [op.IfHasPrivate]: ({ a, b }, registers) => {
    const { name, has } = registers[a] as PrivateName;
    const object = registers[b];
    if (!isObject(object)) throw privateSearchInPrimitive(name, object);
    return has(object);
  },
};

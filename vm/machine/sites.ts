// The instructions that run a stub. A site starts with code that all sites share, and gets
// code of its own once it has run often enough to repay making that.

import { iteratorResultNotAnObject, notDefined } from "../../runtime/engine/errors.js";
import { checkIteratorResult, exhausted } from "../../runtime/engine/iteration.js";
import { defineData, Stamp, type Properties } from "../../runtime/engine/objects.js";
import { globalObject, objectPrototype } from "../../runtime/engine/primordials.js";
import * as op from "../opcodes.js";
import type { Instruction, Registers, Stub } from "./structures.js";
import { quote, type Stubs } from "./stubs.js";

const runsBeforeOwnStub = 300;

/** The dispatch loop reads an object's property as quickly as a stub that V8 has not optimised. */
const readsInLoopBeforeStub = 5000;

const missingGlobal = (name: string): undefined => {
  if (!(name in globalObject)) throw notDefined(name);
};

/** What the text of a stub may use. */
const tools = {
  globalObject,
  objectPrototype,
  exhausted,
  Stamp,
  defineData,
  missingGlobal,
  iteratorResultNotAnObject,
};

interface SiteKind {
  /** `key` is the instruction's constant. */
  shared(key: string, first: Properties, second: never, third: unknown): unknown;
  /** The text of a function like `shared`, less its `key`. */
  own(quotedKey: string): string;
  /** Whether that text takes `tools` first, and then gives the function. */
  readonly usesTools: boolean;
}

export const siteKinds: Readonly<Record<number, SiteKind>> = {
  [op.GetProperty]: {
    shared: (key, object) => object[key],
    own: (key) => `(object) => object[${key}]`,
    usesTools: false,
  },
  [op.SetProperty]: {
    shared: (key, object, value) => (object[key] = value),
    own: (key) => `(object, value) => { object[${key}] = value; }`,
    usesTools: false,
  },
  [op.GetElement]: {
    shared: (_, object, key) => object[key],
    own: () => `(object, key) => object[key]`,
    usesTools: false,
  },
  [op.SetElement]: {
    shared: (_, object, key, value) => (object[key as PropertyKey] = value),
    own: () => `(object, key, value) => { object[key] = value; }`,
    usesTools: false,
  },
  [op.GetGlobal]: {
    shared: (name) => {
      const value = globalObject[name];
      return value === undefined ? missingGlobal(name) : value;
    },
    own: (name) => `({ globalObject, missingGlobal }) => (_) => {
      const value = globalObject[${name}];
      return value === undefined ? missingGlobal(${name}) : value;
    }`,
    usesTools: true,
  },
  [op.CloneObject]: {
    shared: (_, source) => ({ ...source }),
    own: () => `(source) => ({ ...source })`,
    usesTools: false,
  },
  [op.AddProperty]: {
    shared: (key, object, value) =>
      key in objectPrototype ? defineData(object, key, value) : (object[key] = value),
    own: (key) => `({ objectPrototype, defineData }) => (object, value) => {
      if (${key} in objectPrototype) defineData(object, ${key}, value);
      else object[${key}] = value;
    }`,
    usesTools: true,
  },
  [op.DefineProperty]: {
    shared: (key, object, value) => defineData(object, key, value),
    own: (key) => `({ Stamp }) => {
      let pending;
      class Field extends Stamp { [${key}] = pending; constructor(object) { super(object); } }
      return (object, value) => { pending = value; new Field(object); pending = undefined; };
    }`,
    usesTools: true,
  },
  [op.NextIndex]: {
    shared: (_, array, index) => (index < (array.length as number) ? array[index] : exhausted),
    own: () =>
      `({ exhausted }) => (array, index) => index < array.length ? array[index] : exhausted`,
    usesTools: true,
  },
  [op.NextResult]: {
    shared: (_, result) => (checkIteratorResult(result).done ? exhausted : result.value),
    own: () => `({ exhausted, iteratorResultNotAnObject }) => (result) => {
      if (typeof result === "object" ? result === null : typeof result !== "function") {
        throw iteratorResultNotAnObject(result);
      }
      return result.done ? exhausted : result.value;
    }`,
    usesTools: true,
  },
};

const specialise = (stubs: Stubs, instruction: Instruction, kind: SiteKind): void => {
  const { constant } = instruction;
  const stub = stubs.fresh<Stub>(kind.own(typeof constant === "string" ? quote(constant) : ""));
  instruction.stub = kind.usesTools ? (stub as (given: typeof tools) => Stub)(tools) : stub;
  if (instruction.opcode === op.GetProperty) instruction.opcode = op.GetPropertyByStub;
};

export const createSite = (stubs: Stubs, instruction: Instruction, kind: SiteKind): Stub => {
  const readsInLoop = instruction.opcode === op.GetProperty;
  if (readsInLoop) instruction.count = readsInLoopBeforeStub;
  let runs = 0;
  return (first: Properties, second: never, third: unknown) => {
    if (++runs === runsBeforeOwnStub || (readsInLoop && instruction.count <= 0))
      specialise(stubs, instruction, kind);
    return kind.shared(instruction.constant as string, first, second, third);
  };
};

type ObjectMaker = (registers: Registers, list: readonly number[]) => object;

/** An object literal has a stub from the start, or its first objects would differ in layout. */
export const createObjectSite =
  (stubs: Stubs, instruction: Instruction): ObjectMaker =>
  (registers, list) => {
    const keys = instruction.constant as readonly string[];
    let members = "";
    for (let index = 0; index < keys.length; index++) {
      members += `${quote(keys[index])}: registers[list[${index}]], `;
    }
    const make = stubs.shared<ObjectMaker>(`(registers, list) => ({ ${members}})`);
    instruction.stub = make;
    return make(registers, list);
  };

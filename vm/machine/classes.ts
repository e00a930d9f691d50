import {
  badConstructorResult,
  badSuperclass,
  readOfNullish,
  readOnlySuperProperty,
  superCalledTwice,
  uninitialised as deadZoneError,
  writeOfNullish,
} from "../../runtime/engine/errors.js";
import { isConstructor, isObject, toPropertyKey } from "../../runtime/engine/objects.js";
import {
  getPrototypeOf,
  NativeTypeError,
  reflectGet,
  reflectSet,
} from "../../runtime/engine/primordials.js";
import * as op from "../opcodes.js";
import { capture, closureOf, createFunction, createHome } from "./functions.js";
import { uninitialised, type Home, type Operations, type Template } from "./structures.js";

export const classOperations: Operations = {
  [op.NewClass]: ({ a, b, constant }, registers, frame) => {
    const template = constant as Template;
    const parent = registers[b];
    const isDerived = template.compiled.kind === "derived-constructor";
    if (isDerived && parent !== null && !isConstructor(parent)) throw badSuperclass(parent);
    const constructor = createFunction(template, capture(template, frame), parent);
    closureOf(constructor)!.home = createHome(constructor.prototype, constructor);
    registers[a] = constructor;
    registers[a + 1] = constructor.prototype;
  },
  [op.SetInitialiser]: ({ a, b }, registers) => {
    closureOf(registers[a] as object)!.home!.initialiser = registers[b];
  },
  [op.GetInitialiser]: ({ a, b }, registers) => {
    registers[a] = (registers[b] as Home).initialiser;
  },
  [op.SuperConstructor]: ({ a, b }, registers) => {
    registers[a] = getPrototypeOf((registers[b] as Home).owner);
  },
  [op.SuperBase]: ({ a, b }, registers) => {
    registers[a] = getPrototypeOf((registers[b] as Home).object);
  },
  [op.GetSuper]: ({ a, b, c, d }, registers) => {
    const base = registers[b] as object | null;
    if (base === null) throw readOfNullish(base, toPropertyKey(registers[c]));
    registers[a] = reflectGet(base, registers[c] as PropertyKey, registers[d]);
  },
  [op.SetSuper]: ({ a, b, c, d }, registers) => {
    const base = registers[a] as object | null;
    const key = toPropertyKey(registers[b]);
    if (base === null) throw writeOfNullish(base, key);
    if (!reflectSet(base, key, registers[c], registers[d])) throw readOnlySuperProperty(key);
  },
  [op.CheckThisUnbound]: ({ a }, registers) => {
    if (registers[a] !== uninitialised) throw superCalledTwice();
  },
  [op.DerivedResult]: ({ a, b, c }, registers, { closure }, { tracer }) => {
    const value = registers[b];
    if (value !== undefined && !isObject(value)) {
      // It is the `new` that fails, after the constructor has returned.
      const error = badConstructorResult();
      tracer.made(NativeTypeError, error, closure.callable);
      throw error;
    }
    if (value === undefined && registers[c] === uninitialised) throw deadZoneError("this");
    registers[a] = value ?? registers[c];
  },
};

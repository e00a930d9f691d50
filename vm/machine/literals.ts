import { notDestructurable } from "../../runtime/engine/errors.js";
import { append, mapList } from "../../runtime/engine/lists.js";
import {
  copyDataProperties,
  createTemplateObject,
  defineData,
  isObject,
  type Properties,
} from "../../runtime/engine/objects.js";
import { NativeRegExp, objectPrototype, setPrototypeOf } from "../../runtime/engine/primordials.js";
import * as op from "../opcodes.js";
import { valuesOf } from "./frames.js";
import type { Operations } from "./structures.js";

type Pair<First, Second = First> = { readonly 0: First; readonly 1: Second };

const hasAll = (object: object, keys: readonly string[] | null): boolean => {
  if (keys === null) return false;
  for (let index = 0; index < keys.length; index++) if (!(keys[index] in object)) return false;
  return true;
};

export const literalOperations: Operations = {
  [op.NewArray]: ({ a, list }, registers) => {
    registers[a] = valuesOf(registers, list);
  },
  [op.Append]: ({ a, b }, registers) => append(registers[a] as unknown[], registers[b]),
  [op.AppendHole]: ({ a }, registers) => {
    (registers[a] as unknown[]).length++;
  },
  // On Node 20, each clone that gains a key gets a layout of its own, which is a hundred times
  // slower. A literal that starts with its prototype is filled key by key, and so is no clone.
  [op.PrepareObject]: ({ a, constant }, registers) => {
    const clone = registers[a] as object;
    if (!hasAll(clone, constant as string[] | null))
      registers[a] = { __proto__: objectPrototype, ...clone };
  },
  [op.MergeObject]: ({ a, b }, registers) => {
    registers[a] = {
      __proto__: objectPrototype,
      ...(registers[a] as object),
      ...(registers[b] as object),
    };
  },
  [op.CopyProperties]: ({ a, b, list }, registers) => {
    const excluded = list.length === 0 ? null : (valuesOf(registers, list) as PropertyKey[]);
    copyDataProperties(registers[a] as Properties, registers[b], excluded);
  },
  [op.AddElement]: ({ a, b, c }, registers) => {
    const key = registers[b] as PropertyKey;
    if (key in objectPrototype) defineData(registers[a] as object, key, registers[c]);
    else (registers[a] as Properties)[key] = registers[c];
  },
  [op.DefineElement]: ({ a, b, c }, registers) =>
    defineData(registers[a] as object, registers[b] as PropertyKey, registers[c]),
  [op.SetPrototype]: ({ a, b }, registers) => {
    const prototype = registers[b];
    if (prototype === null || isObject(prototype)) setPrototypeOf(registers[a], prototype);
  },
  [op.NewRegExp]: ({ a, constant }, registers) => {
    const { 0: pattern, 1: flags } = constant as Pair<string>;
    registers[a] = new NativeRegExp(pattern, flags);
  },
  [op.TemplateObject]: (instruction, registers) => {
    const { 0: cooked, 1: raw } = instruction.constant as Pair<(string | null)[], string[]>;
    const strings = createTemplateObject(
      mapList(cooked, (text) => text ?? undefined),
      mapList(raw, (text) => text),
    );
    instruction.constant = registers[instruction.a] = strings;
    instruction.opcode = op.LoadConstant;
  },
  [op.Undestructurable]: ({ a, constant }, registers) => {
    const { 0: text, 1: firstKey } = constant as Pair<string | null>;
    throw notDestructurable(registers[a] as null | undefined, text, firstKey);
  },
};

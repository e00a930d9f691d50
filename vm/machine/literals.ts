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

export const literalOperations: Operations = {
  [op.NewArray]: ({ a, list }, registers) => {
    registers[a] = valuesOf(registers, list);
  },
  [op.Append]: ({ a, b }, registers) => append(registers[a] as unknown[], registers[b]),
  [op.AppendHole]: ({ a }, registers) => {
    (registers[a] as unknown[]).length++;
  },
  [op.MergeObject]: ({ a, b }, registers) => {
    registers[a] = { ...(registers[a] as object), ...(registers[b] as object) };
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
  [op.CheckDestructurable]: ({ a, constant }, registers) => {
    const value = registers[a];
    if (value !== undefined && value !== null) return;
    const { 0: text, 1: firstKey } = constant as Pair<string | null>;
    throw notDestructurable(value, text, firstKey);
  },
};

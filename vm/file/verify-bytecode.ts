// Checks that bytecode names nothing that does not exist, and cannot run off its end.

import {
  failures,
  firstParameter,
  functionKinds,
  inlineArguments,
  noHandler,
  type CompiledFunction,
} from "../bytecode.js";
import { readInstructions, type EncodedInstruction } from "../instructions.js";
import * as op from "../opcodes.js";
import type { StoredBytecode } from "./archive.js";
import { count, either, flag, integer, listOf, oneOf, record, text, type Shape } from "./shapes.js";

/** More than any source within the limit on size can need. */
const mostRegisters = 2 ** 24;

const primitive: Shape = (value) => typeof value !== "object" || value === null;

const hasShape = record({
  lineStarts: listOf(count),
  constants: listOf(either(primitive, listOf(either(primitive, listOf(primitive))))),
  variables: listOf(
    record({
      name: text,
      isTopLevel: flag,
      initial: either(count, oneOf("undefined", "uninitialised")),
    }),
  ),
  functions: listOf(
    record({
      name: text,
      kind: oneOf(...functionKinds),
      isAsync: flag,
      isGenerator: flag,
      length: count,
      parameterCount: count,
      hasRest: flag,
      usesArguments: flag,
      registerCount: count,
      captures: listOf(integer),
      code: listOf(integer),
      positions: listOf(count),
      handlers: listOf(integer),
      start: count,
      end: count,
    }),
  ),
});

const endings: readonly number[] = [op.Return, op.Throw, op.Rethrow, op.Loop];

const isBelow = (value: number, limit: number): boolean => value >= 0 && value < limit;

const capturesExist = (inner: CompiledFunction, registers: number, captures: number): boolean =>
  inner.captures.every((source) => (source < 0 ? ~source < captures : source < registers));

const isSoundOperand = (
  { constants, variables, functions }: StoredBytecode,
  { registerCount, captures, positions }: CompiledFunction,
  kind: string,
  value: number,
): boolean => {
  switch (kind) {
    case "r":
    case "*":
      return isBelow(value, registerCount);
    case "p":
      return isBelow(value, registerCount - 1);
    case "c":
      return isBelow(value, captures.length);
    case "k":
      return isBelow(value, constants.length);
    case "n":
      return typeof constants[value] === "number";
    case "m":
      return isBelow(value, variables.length);
    case "f":
      return (
        isBelow(value, functions.length - 1) &&
        capturesExist(functions[value], registerCount, captures.length)
      );
    case "l":
    case "t":
      return isBelow(value, positions.length);
    case "s":
      return value === 0 || value === 1;
    default:
      return Math.abs(value) <= 1;
  }
};

/** What the loader takes for granted about single opcodes. */
const keepsItsPromise = (
  { constants }: StoredBytecode,
  { opcode, operands }: EncodedInstruction,
  index: number,
): boolean => {
  const last = operands.at(-1)!.values;
  if (opcode === op.Jump) return last[0] > index;
  if (opcode === op.Call) return last.length <= inlineArguments;
  if (opcode === op.Fail) return oneOf(...failures)(constants[last[0]]);
  if (opcode !== op.NewObject && opcode !== op.Switch) return true;
  const keys = constants[operands[1].values[0]];
  return Array.isArray(keys) && keys.length === last.length;
};

const hasSoundHandlers = (
  handlers: readonly number[],
  code: readonly EncodedInstruction[],
): boolean =>
  handlers.length % 2 === 0 &&
  handlers.every((value, index) =>
    index % 2 === 0
      ? isBelow(value, code.length)
      : value === noHandler || code[value]?.opcode === op.Catch,
  );

const isSoundFunction = (bytecode: StoredBytecode, compiled: CompiledFunction): boolean => {
  const { parameterCount, hasRest, usesArguments, registerCount } = compiled;
  const instructions = readInstructions(compiled.code);
  return (
    instructions?.length === compiled.positions.length &&
    endings.includes(instructions.at(-1)?.opcode ?? -1) &&
    registerCount <= mostRegisters &&
    firstParameter + parameterCount + Number(hasRest) + Number(usesArguments) <= registerCount &&
    hasSoundHandlers(compiled.handlers, instructions) &&
    instructions.every(
      (instruction, index) =>
        instruction.operands.every(({ kind, values }) =>
          values.every((value) => isSoundOperand(bytecode, compiled, kind, value)),
        ) && keepsItsPromise(bytecode, instruction, index),
    )
  );
};

export const isSoundBytecode = (value: unknown): value is StoredBytecode => {
  if (!hasShape(value)) return false;
  const bytecode = value as StoredBytecode;
  const { functions, variables, lineStarts } = bytecode;
  const body = functions.at(-1);
  return (
    lineStarts.length > 0 &&
    body?.kind === "module" &&
    body.captures.length === 0 &&
    variables.every(
      ({ initial }) => typeof initial !== "number" || functions[initial]?.captures.length === 0,
    ) &&
    functions.every(
      (compiled) =>
        (compiled === body || compiled.kind !== "module") && isSoundFunction(bytecode, compiled),
    )
  );
};

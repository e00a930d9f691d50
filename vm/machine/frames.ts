// Frames are on the heap. A young array costs less to make than an old one costs to write to,
// and a generator keeps its frame simply by holding on to it.

import { stackOverflow } from "../../runtime/engine/errors.js";
import { filledList } from "../../runtime/engine/lists.js";
import { apply, arrayToSpliced } from "../../runtime/engine/primordials.js";
import { firstParameter, thisRegister, type FunctionHead, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Machine } from "./machine.js";
import {
  createClosure,
  createInstruction,
  createTemplate,
  noValues,
  type LoadedModule,
  type Closure,
  type Frame,
  type Instruction,
  type Registers,
  type Template,
} from "./structures.js";

/** Where a frame is left that an error has ended. */
export const finished: Instruction = createInstruction(op.Return, null as unknown as Instruction);

export const smallFrame = 8;
export const mediumFrame = 16;

const blankLists: Record<number, Registers> = Object.create(null);

const largeRegisters = (count: number): Registers =>
  arrayToSpliced((blankLists[count] ??= filledList(count, undefined)));

/** At least `count` registers, for a call with up to three arguments. */
export const createRegisters = (
  count: number,
  receiver: unknown,
  first: unknown,
  second: unknown,
  third: unknown,
): Registers => {
  const _ = undefined;
  if (count <= smallFrame) return [_, receiver, first, second, third, _, _, _];
  if (count <= mediumFrame)
    return [_, receiver, first, second, third, _, _, _, _, _, _, _, _, _, _, _];
  if (count <= 28) {
    // prettier-ignore
    return [_, receiver, first, second, third, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _];
  }
  const registers = largeRegisters(count);
  registers[thisRegister] = receiver;
  registers[firstParameter] = first;
  registers[firstParameter + 1] = second;
  registers[firstParameter + 2] = third;
  return registers;
};

export const blankRegisters = (count: number, receiver: unknown): Registers =>
  createRegisters(count, receiver, undefined, undefined, undefined);

/** The registers of a plain function whose arguments are in the `list` of the caller's. */
export const registersFromList = (
  { registerCount, compiled }: Template,
  receiver: unknown,
  source: Registers,
  list: readonly Register[],
): Registers => {
  const registers = blankRegisters(registerCount, receiver);
  for (let index = 0; index < list.length && index < compiled.parameterCount; index++) {
    registers[firstParameter + index] = source[list[index]];
  }
  return registers;
};

function argumentsObject(): IArguments {
  return arguments;
}

export const registersFromValues = (
  { registerCount, compiled }: Template,
  receiver: unknown,
  values: readonly unknown[],
): Registers => {
  const { parameterCount, hasRest, usesArguments } = compiled;
  const registers = blankRegisters(registerCount, receiver);
  for (let index = 0; index < values.length && index < parameterCount; index++) {
    registers[firstParameter + index] = values[index];
  }
  let next = firstParameter + parameterCount;
  if (hasRest) registers[next++] = arrayToSpliced(values, 0, parameterCount);
  if (usesArguments) registers[next] = apply(argumentsObject, undefined, values);
  return registers;
};

/** The values in the `list` of registers, as an array. */
export const valuesOf = (registers: Registers, list: readonly Register[]): unknown[] => {
  switch (list.length) {
    case 0:
      return [];
    case 1:
      return [registers[list[0]]];
    case 2:
      return [registers[list[0]], registers[list[1]]];
    case 3:
      return [registers[list[0]], registers[list[1]], registers[list[2]]];
    case 4:
      return [registers[list[0]], registers[list[1]], registers[list[2]], registers[list[3]]];
    default: {
      const values: unknown[] = arrayToSpliced(list);
      for (let index = 0; index < list.length; index++) values[index] = registers[list[index]];
      return values;
    }
  }
};

/** A closure of no program's, for the frames that the machine makes for itself. */
export const closureAt = (
  start: Instruction,
  registerCount = smallFrame,
  captures: readonly unknown[] = noValues,
): Closure => {
  const compiled = { __proto__: null, registerCount } as unknown as FunctionHead;
  return createClosure(createTemplate(compiled, {} as LoadedModule, start), captures);
};

/** A frame that is not running yet. */
export const createFrame = (closure: Closure, registers: Registers, newTarget: unknown): Frame => ({
  closure,
  registers,
  instruction: closure.template.start,
  caller: null,
  depth: 0,
  newTarget,
});

/** Makes the frame the innermost. That takes a step. */
export const pushFrame = (machine: Machine, frame: Frame): Frame => {
  if (--machine.steps <= 0) machine.renewSteps();
  const { top } = machine;
  const caller = top.frame;
  const depth = caller.depth + frame.closure.template.weight;
  if (depth > machine.stackSize) throw stackOverflow();
  frame.caller = caller;
  frame.depth = depth;
  top.frame = frame;
  return frame;
};

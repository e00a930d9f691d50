import {
  constantAssignment,
  iteratorWithoutThrow,
  superDeletion,
} from "../../runtime/engine/errors.js";
import { mapGet, mapSet, NativeMap } from "../../runtime/engine/primordials.js";
import type { Failure } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Frame, Instruction, Operation, Operations } from "./structures.js";

const errors: Readonly<Record<Failure, () => Error>> = {
  "constant-assignment": constantAssignment,
  "super-deletion": superDeletion,
  "no-throw-method": iteratorWithoutThrow,
};

export const controlOperations: Operations = {
  [op.Fail]: ({ constant }) => {
    throw errors[constant as Failure]();
  },
  // Unwinding does its work and goes on after it.
  [op.Catch]: () => {},
};

export const createSwitch = (
  { constant }: Instruction,
  labels: readonly number[],
  entries: readonly Instruction[],
): Operation<Frame> => {
  const keys = constant as readonly unknown[];
  const cases = new NativeMap<unknown, Instruction>();
  // Backwards, because the first of two equal cases wins.
  for (let index = labels.length - 1; index >= 0; index--) {
    mapSet(cases, keys[index], entries[labels[index]]);
  }
  return ({ a, next }, registers, frame) => {
    frame.instruction = mapGet(cases, registers[a]) ?? next;
    return frame;
  };
};

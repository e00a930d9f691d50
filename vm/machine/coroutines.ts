// A frame that stops at an `Await`, a `Yield` or a `Delegate` and is taken up again later.

import {
  runAsync,
  type Coroutine,
  type Resumption,
  type Suspension,
} from "../../runtime/engine/coroutine.js";
import * as op from "../opcodes.js";
import { createFrame } from "./frames.js";
import type { Machine } from "./machine.js";
import {
  createInstruction,
  type Closure,
  type Frame,
  type Instruction,
  type Registers,
} from "./structures.js";

/** Throws the value with which a frame is resumed, as if from where it stopped. */
const throwAt = ({ id, a, handler, position, next }: Instruction): Instruction => {
  const instruction = createInstruction(op.Rethrow, next);
  instruction.id = id;
  instruction.a = a;
  instruction.handler = handler;
  instruction.position = position;
  return instruction;
};

/** Runs a suspended frame until it stops again, and gives what it hands out. */
export const resumeFrame = (
  machine: Machine,
  frame: Frame,
  resumption: Resumption,
  value: unknown,
): unknown => {
  const { instruction } = frame;
  frame.registers[instruction.a] = value;
  if (resumption === "throw") frame.instruction = throwAt(instruction);
  else frame.instruction = resumption === "next" ? instruction.next : instruction.target;
  return machine.execute(frame);
};

/** A frame as the drivers of async functions and async generators see it. */
export class FrameCoroutine implements Coroutine {
  readonly #machine: Machine;
  readonly #frame: Frame;
  #isSuspended: boolean;

  constructor(machine: Machine, frame: Frame, isSuspended: boolean) {
    this.#machine = machine;
    this.#frame = frame;
    this.#isSuspended = isSuspended;
  }

  get suspension(): Suspension {
    const { opcode } = this.#frame.instruction;
    if (opcode === op.Await) return "await";
    if (opcode === op.Yield) return "yield";
    return opcode === op.Delegate ? "delegate" : "done";
  }

  resume(resumption: Resumption, value: unknown): unknown {
    const machine = this.#machine;
    if (this.#isSuspended) return resumeFrame(machine, this.#frame, resumption, value);
    this.#isSuspended = true;
    return machine.execute(this.#frame);
  }
}

export const asyncEntry =
  (machine: Machine) =>
  (closure: Closure, registers: Registers): Promise<unknown> =>
    runAsync(new FrameCoroutine(machine, createFrame(closure, registers, undefined), false));

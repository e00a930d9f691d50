// V8 compiles only the paths of a function that have run, and throws the result away when another
// is taken. Compiling the dispatch loop again takes as long as many programs run. So before V8
// gets to it, each instruction is run once with each sort of operand.

import { exhausted } from "../../runtime/engine/iteration.js";
import { forEachIn } from "../../runtime/engine/lists.js";
import { thisRegister } from "../bytecode.js";
import * as op from "../opcodes.js";
import {
  blankRegisters,
  closureAt,
  createFrame,
  finished,
  mediumFrame,
  smallFrame,
} from "./frames.js";
import type { Machine } from "./machine.js";
import type { PrivateName } from "./private-names.js";
import {
  createBox,
  createInstruction,
  type Closure,
  type Frame,
  type Instruction,
  type Operation,
  type Stub,
} from "./structures.js";

/** The operands a, b and c are these registers, but for the opcodes that use one as an index. */
const first = 2;

const numbers = [3, 0.5, 2 ** 40, undefined];
const anything = [3, 0.5, "text", undefined, null, true, false, Object.create(null), 1n, Symbol()];
const primitives = [3, 0.5, "text", undefined];

// prettier-ignore
const arithmetic = [
  op.Subtract, op.SubtractNumber, op.Multiply, op.MultiplyNumber, op.Divide, op.DivideNumber,
  op.Remainder, op.RemainderNumber, op.And, op.AndNumber, op.Or, op.OrNumber, op.Xor,
  op.ShiftLeft, op.ShiftLeftNumber, op.ShiftRight, op.ShiftRightNumber,
  op.ShiftRightUnsigned, op.ShiftRightUnsignedNumber, op.Step, op.ToNumeric,
];
const comparisons = [
  op.IfLessNumber,
  op.IfLessOrEqualNumber,
  op.IfGreaterNumber,
  op.IfGreaterOrEqualNumber,
];
const onPrimitives = [
  op.Add,
  op.AddNumber,
  op.IfLess,
  op.IfLessOrEqual,
  op.IfGreater,
  op.IfGreaterOrEqual,
];
// prettier-ignore
const onAnything = [
  op.Move, op.LoadConstant, op.Loop, op.IfTruthy, op.IfNullish, op.IfUndefined, op.IfSame, op.IfSameNumber, op.ToKeyOf,
  op.CheckInitialised, op.NewBox,
];
// prettier-ignore
const withStub = [
  op.GetProperty, op.ToKeyOf, op.SetProperty, op.GetElement, op.SetElement, op.NewObject, op.NextResult,
  op.RunOperation, op.RunTest,
];
const onBoxes = [
  op.GetModuleVariable,
  op.SetModuleVariable,
  op.GetBox,
  op.SetBox,
  op.GetCapturedBox,
  op.GetCapture,
];

/** A call site that has seen two functions expects any. */
const stubs: readonly Stub[] = [() => true, () => exhausted];

const toEnd: Operation<Frame> = (_instruction, _registers, frame) => {
  frame.instruction = finished;
  return frame;
};
const transfers: readonly Operation<Frame>[] = [
  toEnd,
  (...values) => toEnd(values[0], values[1], values[2], values[3]),
];

const box = createBox(null);
const boxes = [box, box, box, box];

/** An instruction after which the frame returns, whichever way it goes. */
const instructionOf = (opcode: number, constant: unknown, stub: Stub = stubs[0]): Instruction => {
  const instruction = createInstruction(opcode, finished);
  instruction.a = first;
  instruction.b = first + 1;
  instruction.c = first + 2;
  instruction.constant = constant;
  instruction.stub = stub;
  return instruction;
};

const frameFor = (instruction: Instruction, b: unknown, c: unknown, newTarget?: unknown): Frame => {
  const registers = blankRegisters(smallFrame, undefined);
  registers[first] = registers[first + 1] = b;
  registers[first + 2] = c;
  return createFrame(closureAt(instruction, smallFrame, boxes), registers, newTarget);
};

type Run = (instruction: Instruction, b: unknown, c?: unknown) => void;

const primeOperators = (run: Run): void => {
  const runAll = (opcodes: readonly number[], values: readonly unknown[]): void =>
    forEachIn(opcodes, (opcode) =>
      forEachIn(values, (value) => run(instructionOf(opcode, value === 3 ? 3 : 0.5), value, value)),
    );
  runAll(arithmetic, numbers);
  runAll(onPrimitives, primitives);
  runAll(onAnything, anything);
  forEachIn([null, true, false], (value) => run(instructionOf(op.IfSameConstant, value), value));
  forEachIn([`${primitives[0]}text`, "text"], (value) => {
    run(instructionOf(op.IfSameString, "text"), value);
    run(instructionOf(op.IfType, value === "text" ? "string" : "number"), value);
  });
  forEachIn(comparisons, (opcode) =>
    forEachIn(primitives, (left) =>
      forEachIn([-1, 2 ** 50], (right) => run(instructionOf(opcode, right), left, right)),
    ),
  );
};

const primeAccesses = (run: Run): void => {
  forEachIn(onBoxes, (opcode) =>
    run(instructionOf(opcode, box), opcode === op.GetBox || opcode === op.SetBox ? box : 3),
  );
  run(instructionOf(op.SetCapturedBox, null), 3);
  forEachIn(stubs, (stub) => {
    forEachIn(withStub, (opcode) => run(instructionOf(opcode, null, stub), 0, 0));
    run(instructionOf(op.NextIndex, finished, stub), numbers, 0);
    const name = { name: "", get: stub, set: stub, has: stub, add: stub, parts: null };
    run(instructionOf(op.GetPrivate, null), null, name as PrivateName);
    run(instructionOf(op.SetPrivate, null), name);
    run(instructionOf(op.AddPrivate, null), name);
  });
  forEachIn(["name", "length"], (key) => {
    const instruction = instructionOf(op.GetProperty, key);
    instruction.count = 2;
    run(instruction, { name: key, length: 0 });
  });
  run(instructionOf(op.NextIndex, finished), "text", 0);
  run(instructionOf(op.NextIndex, finished), null, null);
};

const primeCalls = (machine: Machine, run: Run): void => {
  const call = (stub: Stub, count: number, closure: Closure | null): void => {
    const instruction = instructionOf(op.Call, null, stub);
    instruction.count = count;
    instruction.closure = closure;
    run(instruction, stub, null);
  };
  for (let count = 0; count <= 3; count++) forEachIn(stubs, (stub) => call(stub, count, null));
  forEachIn([smallFrame, mediumFrame, 24, 64], (size) =>
    call(stubs[0], 0, closureAt(finished, size)),
  );
  forEachIn(transfers, (stub) => run(instructionOf(op.RunTransfer, null, stub), null));
  forEachIn(anything, (value) => {
    const frame = frameFor(instructionOf(op.Return, null), value, null, stubs[0]);
    frame.registers[thisRegister] = null;
    machine.execute(frame);
  });
};

/** V8 takes a field for a constant until it is first changed, in any object of that shape. */
const primeFields = (): void => {
  const instruction = createInstruction(op.Move, finished);
  const frame = frameFor(instruction, null, null);
  instruction.opcode = op.Return;
  instruction.id = instruction.d = instruction.e = instruction.f = first;
  instruction.next = instruction.target = instruction.handler = instruction;
  instruction.list = [first];
  instruction.callee = stubs[0];
  frame.registers = blankRegisters(smallFrame, undefined);
  frame.closure.template.start = finished;
};

export const primeDispatch = (machine: Machine): void => {
  const run: Run = (instruction, b, c) => void machine.execute(frameFor(instruction, b, c));
  // V8 keeps no feedback for a function's first runs, nor a boilerplate for a literal's first.
  for (let pass = 0; pass < 2; pass++) {
    primeCalls(machine, run);
    primeAccesses(run);
    primeOperators(run);
  }
  primeFields();
};

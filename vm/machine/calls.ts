// The calls that take more than the dispatch loop's own `Call` does. Each gives the frame to go on
// in: the callee's if that is the program's, else the caller's, past the call.

import { describeValue, notAConstructor, notAFunction } from "../../runtime/engine/errors.js";
import {
  isConstructor,
  isObject,
  type Callable,
  type Constructor,
} from "../../runtime/engine/objects.js";
import {
  apply,
  construct,
  createObject,
  objectPrototype,
} from "../../runtime/engine/primordials.js";
import { inlineArguments, thisRegister } from "../bytecode.js";
import * as op from "../opcodes.js";
import {
  createFrame,
  createRegisters,
  pushFrame,
  registersFromList,
  registersFromValues,
  valuesOf,
} from "./frames.js";
import { callableClosureOf, constructorClosureOf, createHome } from "./functions.js";
import { resumeGenerator } from "./generators.js";
import type { Machine } from "./machine.js";
import type {
  Closure,
  Frame,
  Instruction,
  Operation,
  Operations,
  Registers,
} from "./structures.js";

const notCallable = ({ constant }: Instruction, callee: unknown): TypeError =>
  notAFunction((constant as string | null) ?? describeValue(callee));

/** Fills a `Call`'s cache. False if the callee needs more, so that it has become a transfer. */
export const recogniseCallee = (
  instruction: Instruction,
  callee: unknown,
  machine: Machine,
): boolean => {
  if (typeof callee !== "function") throw notCallable(instruction, callee);
  const closure = callableClosureOf(callee);
  instruction.callee = callee;
  instruction.closure = closure;
  const resumes = callee === machine.generatorMethods.next;
  const isPlain =
    closure === null
      ? !resumes && !machine.tracer.mayMake(callee, machine.top.frame.registers[instruction.c])
      : closure.template.isPlain;
  if (isPlain) return true;
  instruction.opcode = op.RunTransfer;
  instruction.stub = resumes ? resumeOrCall : callTransfers[op.CallMany];
  return false;
};

const complete = (frame: Frame, result: unknown): Frame => {
  const { instruction } = frame;
  frame.registers[instruction.a] = result;
  frame.instruction = instruction.next;
  return frame;
};

/** The callee's registers. `spread` holds the arguments, or is null if the instruction lists them. */
const loadArguments = (
  { template }: Closure,
  receiver: unknown,
  { list, d, e, f }: Instruction,
  source: Registers,
  spread: unknown[] | null,
): Registers => {
  if (spread !== null || !template.isPlain) {
    return registersFromValues(template, receiver, spread ?? valuesOf(source, list));
  }
  return list.length <= inlineArguments
    ? createRegisters(template.registerCount, receiver, source[d], source[e], source[f])
    : registersFromList(template, receiver, source, list);
};

const call = (machine: Machine, frame: Frame, spread: unknown[] | null): Frame => {
  const { instruction, registers } = frame;
  const callee = registers[instruction.b];
  const receiver = registers[instruction.c];
  if (callee !== instruction.callee) {
    if (typeof callee !== "function") throw notCallable(instruction, callee);
    instruction.closure = callableClosureOf(callee);
    instruction.callee = callee;
  }
  const { closure } = instruction;
  if (closure !== null) {
    const loaded = loadArguments(closure, receiver, instruction, registers, spread);
    return pushFrame(machine, createFrame(closure, loaded, undefined));
  }
  const values = spread ?? valuesOf(registers, instruction.list);
  const result: unknown = apply(callee as Callable, receiver, values);
  machine.tracer.called(callee, receiver, values, result);
  return complete(frame, result);
};

const resumeOrCall: Operation<Frame> = ({ b, c, d }, registers, frame, machine) =>
  (registers[b] === machine.generatorMethods.next
    ? resumeGenerator(machine, registers[c], registers[d])
    : null) ?? call(machine, frame, null);

const createAllocator = (prototype: unknown): Constructor => {
  function Instance(): void {}
  Instance.prototype = prototype;
  return Instance as unknown as Constructor;
};

/**
 * https://tc39.es/ecma262/#sec-ordinarycreatefromconstructor. An object that the host's `new`
 * makes has room for its fields within itself, unlike one from `Object.create`.
 */
const allocate = (newTarget: Callable, closure: Closure | null): object => {
  if (closure === null) {
    const prototype: unknown = newTarget.prototype;
    return createObject(isObject(prototype) ? prototype : objectPrototype);
  }
  // A class cannot change its `prototype`.
  if (closure.template.compiled.kind === "function") {
    const prototype: unknown = newTarget.prototype;
    if (closure.home === null || closure.home.object !== prototype) {
      closure.home = createHome(prototype, newTarget);
    }
  }
  const home = closure.home!;
  return new (home.allocator ??= createAllocator(home.object))();
};

const constructInHost = (machine: Machine, frame: Frame, values: unknown[]): Frame => {
  const { instruction, registers } = frame;
  const callee = registers[instruction.b] as Constructor;
  const newTarget = registers[instruction.c] as Constructor;
  let result: object;
  try {
    result = construct(callee, values, newTarget);
  } catch (error) {
    // Asking beforehand would cost more than most constructions do.
    throw isConstructor(callee) ? error : notAConstructor(instruction.constant as string);
  }
  machine.tracer.made(callee, result, newTarget);
  return complete(frame, result);
};

const instantiate = (machine: Machine, frame: Frame, spread: unknown[] | null): Frame => {
  const { instruction, registers } = frame;
  const callee = registers[instruction.b];
  if (callee !== instruction.callee) {
    if (typeof callee !== "function") throw notAConstructor(instruction.constant as string);
    instruction.closure = constructorClosureOf(callee);
    instruction.callee = callee;
  }
  const { closure } = instruction;
  if (closure === null) {
    return constructInHost(machine, frame, spread ?? valuesOf(registers, instruction.list));
  }
  const newTarget = registers[instruction.c] as Callable;
  const loaded = loadArguments(closure, undefined, instruction, registers, spread);
  if (closure.template.compiled.kind !== "derived-constructor") {
    const target = newTarget === callee ? closure : constructorClosureOf(newTarget);
    loaded[thisRegister] = allocate(newTarget, target);
  }
  return pushFrame(machine, createFrame(closure, loaded, newTarget));
};

export const callTransfers: Operations<Frame> = {
  [op.CallMany]: (_instruction, _registers, frame, machine) => call(machine, frame, null),
  [op.CallSpread]: ({ d }, registers, frame, machine) =>
    call(machine, frame, registers[d] as unknown[]),
  [op.Construct]: (_instruction, _registers, frame, machine) => instantiate(machine, frame, null),
  [op.ConstructSpread]: ({ d }, registers, frame, machine) =>
    instantiate(machine, frame, registers[d] as unknown[]),
};

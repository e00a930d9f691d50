// https://tc39.es/ecma262/#sec-generator-objects
// A generator is an ordinary object that holds a frame, so the dispatch loop can resume it itself.

import type { Resumption } from "../../runtime/engine/coroutine.js";
import {
  asyncGeneratorFunctionPrototype,
  asyncGeneratorPrototype,
  createAsyncGenerator,
  generatorFunctionPrototype,
  generatorPrototype,
  installAsyncGenerators,
} from "../../runtime/engine/generator-objects.js";
import {
  defineData,
  isObject,
  Stamp,
  type Callable,
  type Properties,
} from "../../runtime/engine/objects.js";
import {
  apply,
  createObject,
  NativeTypeError,
  setPrototypeOf,
} from "../../runtime/engine/primordials.js";
import * as op from "../opcodes.js";
import { FrameCoroutine, resumeFrame } from "./coroutines.js";
import { createFrame, pushFrame, registersFromValues } from "./frames.js";
import { closureOf } from "./functions.js";
import type { Machine } from "./machine.js";
import { noValues, type Closure, type Frame, type Registers } from "./structures.js";

export type GeneratorMethods = Readonly<Record<Resumption, Callable>>;

class Generator extends Stamp {
  readonly #frame: Frame;

  constructor(object: object, frame: Frame) {
    super(object);
    this.#frame = frame;
  }

  static frameOf(value: unknown): Frame | null {
    return typeof value === "object" && value !== null && #frame in value ? value.#frame : null;
  }
}

const isRunning = (frame: Frame): boolean => frame.caller !== null;
const isFinished = (frame: Frame): boolean => frame.instruction.opcode !== op.Yield;

/** Makes the generator's frame the innermost, if it can go on. Else `next` must really be called. */
export const resumeGenerator = (
  machine: Machine,
  generator: unknown,
  value: unknown,
): Frame | null => {
  const frame = Generator.frameOf(generator);
  if (frame === null || isRunning(frame) || isFinished(frame)) return null;
  const { instruction } = pushFrame(machine, frame);
  frame.registers[instruction.a] = value;
  frame.instruction = instruction.next;
  return frame;
};

/** Teaches the realm's generator methods about the machine's generators, and gives them. */
export const installGenerators = (machine: Machine): GeneratorMethods => {
  installAsyncGenerators();
  const { next, return: finish, throw: raise } = generatorPrototype;
  const host = { next, return: finish, throw: raise };
  const resume = (generator: unknown, resumption: Resumption, value: unknown): unknown => {
    const frame = Generator.frameOf(generator);
    if (frame === null) return apply(host[resumption], generator, [value]);
    if (isRunning(frame)) throw new NativeTypeError("Generator is already running");
    if (!isFinished(frame)) return resumeFrame(machine, frame, resumption, value);
    if (resumption === "throw") throw value;
    return { value: resumption === "return" ? value : undefined, done: true };
  };
  const methods: GeneratorMethods = {
    next(value: unknown) {
      return resume(this, "next", value);
    },
    return(value: unknown) {
      return resume(this, "return", value);
    },
    throw(value: unknown) {
      return resume(this, "throw", value);
    },
  };
  Object.assign(generatorPrototype, methods);
  return methods;
};

const asPrototype = { writable: true, enumerable: false, configurable: false };

export const makeGeneratorFunction = (callable: Callable, isAsync: boolean): void => {
  setPrototypeOf(callable, isAsync ? asyncGeneratorFunctionPrototype : generatorFunctionPrototype);
  const prototype: object = createObject(isAsync ? asyncGeneratorPrototype : generatorPrototype);
  defineData(callable, "prototype", prototype, asPrototype);
};

/** Binds the parameters, and stops at the `Yield` with which every generator's body starts. */
const startFrame = (machine: Machine, closure: Closure, registers: Registers): Frame => {
  const frame = createFrame(closure, registers, undefined);
  machine.execute(frame);
  return frame;
};

const prototypeOf = ({ prototype }: Callable): object =>
  isObject(prototype) ? prototype : generatorPrototype;

const hasMachineMethods = ({ generatorMethods }: Machine, prototype: Properties): boolean =>
  prototype.next === generatorMethods.next &&
  prototype.return === generatorMethods.return &&
  prototype.throw === generatorMethods.throw;

/**
 * Calls an iterable's `[Symbol.iterator]` method. Each generator function has a prototype of its
 * own, and the first object made with a prototype is slow to make. But only its methods see this
 * generator, so if they are the machine's, the prototype that all generators share will do.
 */
export const callForIterator = (machine: Machine, method: Callable, iterable: unknown): unknown => {
  const closure = closureOf(method);
  if (closure === null) return apply(method, iterable, noValues);
  const { template } = closure;
  if (!template.compiled.isGenerator || template.compiled.isAsync)
    return apply(method, iterable, noValues);
  const frame = startFrame(machine, closure, registersFromValues(template, iterable, noValues));
  const prototype = prototypeOf(method);
  const isUnseen =
    hasMachineMethods(machine, prototype as Properties) &&
    hasMachineMethods(machine, generatorPrototype);
  return new Generator(createObject(isUnseen ? generatorPrototype : prototype), frame);
};

export const generatorEntry =
  (machine: Machine, isAsync: boolean) =>
  (closure: Closure, registers: Registers): object => {
    const frame = startFrame(machine, closure, registers);
    const callable = closure.callable!;
    if (isAsync)
      return createAsyncGenerator(callable.prototype, new FrameCoroutine(machine, frame, true));
    return new Generator(createObject(prototypeOf(callable)), frame);
  };

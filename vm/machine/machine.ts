import type { Realm, StackFrame } from "../../runtime/engine/contract.js";
import { frameAt } from "../../runtime/engine/lines.js";
import { append } from "../../runtime/engine/lists.js";
import { arrayToSpliced } from "../../runtime/engine/primordials.js";
import { ErrorTracer, frameNameOf, mostFrames } from "../../runtime/engine/stack-traces.js";
import * as op from "../opcodes.js";
import { createDispatch, type Dispatch } from "./dispatch.js";
import { closureAt, createFrame, finished, pushFrame } from "./frames.js";
import { installGenerators, type GeneratorMethods } from "./generators.js";
import type { Probes } from "./loader.js";
import { primeDispatch } from "./priming.js";
import type { Closure, Frame, Instruction, Registers } from "./structures.js";
import { Stubs } from "./stubs.js";

/**
 * The dispatch loop returns after this many steps and is called again. So V8 swaps in optimised
 * code at a call, which gives better code than replacing a running loop does.
 */
const stepsInSlice = 128;

/** V8 starts to optimise the loop after about a thousand instructions. Few programs need none. */
const stepsBeforePriming = 64;

/** Stands for no limit, and is still a small integer to V8. */
const largestStack = 2 ** 30 - 2;

const instructionIn = ({ closure }: Frame, id: number): Instruction =>
  id === 0 ? finished : closure.template.instructions[id - 1];

/** One realm's virtual machine. */
export class Machine {
  readonly realm: Realm;
  stackSize: number;
  readonly stubs: Stubs;
  readonly tracer: ErrorTracer;
  readonly probes: Probes | null;
  readonly generatorMethods: GeneratorMethods;
  /** The calls and turns of loops that are left in this slice. */
  steps = 0;
  /** The id of the innermost frame's instruction: a number costs much less to store than a pointer. */
  running = 0;
  /** Replaced in each slice: storing a young frame in an old object costs a write barrier. */
  top: { frame: Frame };

  readonly #root = createFrame(closureAt(finished), [], undefined);

  readonly #dispatch: Dispatch;
  #sliceLength = 0;
  #stepsSinceCheckpoint = 0;
  #stepsBetweenCheckpoints = 0;
  #stepsUntilPriming = stepsBeforePriming;

  constructor(realm: Realm, probes: Probes | null) {
    this.realm = realm;
    this.stackSize = Math.min(realm.stackSize, largestStack) | 0;
    this.stubs = new Stubs(realm.host);
    this.tracer = new ErrorTracer((above) => this.#captureFrames(above));
    this.probes = probes;
    this.top = { frame: this.#root };
    this.generatorMethods = installGenerators(this);
    this.#dispatch = createDispatch(this);
  }

  /** How a closure is called from outside the dispatch loop. */
  readonly enter = (closure: Closure, registers: Registers, newTarget?: unknown): unknown =>
    this.execute(createFrame(closure, registers, newTarget));

  /** Runs the frame from its present instruction, until it returns or is suspended. */
  execute(entry: Frame): unknown {
    const { running } = this;
    const outside = this.top.frame;
    outside.instruction = instructionIn(outside, running);
    pushFrame(this, entry);
    for (;;) {
      let error: unknown;
      this.running = this.top.frame.instruction.id;
      try {
        const result = this.#dispatch(entry);
        if (entry.caller === null) {
          this.running = running;
          return result;
        }
        this.running = this.top.frame.instruction.id;
        if (this.steps <= 0) {
          this.#pause();
          continue;
        }
        const { instruction, registers } = this.top.frame;
        error = registers[instruction.a];
        if (instruction.opcode === op.Throw) this.tracer.throwing(error);
      } catch (thrown) {
        error = thrown;
        this.top.frame.instruction = instructionIn(this.top.frame, this.running);
      }
      try {
        this.tracer.passing(error);
        if (this.#unwind(error, entry)) continue;
      } catch {
        // The host's stack is full. The error goes to a caller, which has more room.
      }
      entry.caller = null;
      entry.instruction = finished;
      this.top.frame = outside;
      this.running = running;
      throw error;
    }
  }

  /** Starts the next slice. The host may end the run here, or throw a RangeError. */
  renewSteps(): void {
    const taken = this.#sliceLength - this.steps;
    this.#sliceLength = this.steps = 0;
    this.top = { frame: this.top.frame };
    this.#stepsSinceCheckpoint += taken;
    if (this.#stepsUntilPriming > 0 && (this.#stepsUntilPriming -= taken) <= 0) this.#prime();
    if (this.#stepsSinceCheckpoint >= this.#stepsBetweenCheckpoints) {
      const steps = this.#stepsSinceCheckpoint;
      this.#stepsSinceCheckpoint = 0;
      this.#stepsBetweenCheckpoints = this.realm.host.checkpoint(steps);
    }
    const left = this.#stepsBetweenCheckpoints - this.#stepsSinceCheckpoint;
    const longest = this.#stepsUntilPriming > 0 ? this.#stepsUntilPriming : stepsInSlice;
    this.#sliceLength = this.steps = left < longest ? left | 0 : longest;
  }

  /** Forgets all frames and steps. */
  reset(): void {
    this.top = { frame: this.#root };
    this.running = 0;
    this.#sliceLength = this.steps = this.#stepsSinceCheckpoint = this.#stepsBetweenCheckpoints = 0;
  }

  /** Pops frames, but never `entry`, until one handles the error. False if none does. */
  #unwind(error: unknown, entry: Frame): boolean {
    for (let { frame } = this.top; ;) {
      const { handler } = frame.instruction;
      if (handler !== null) {
        frame.registers[handler.a] = error;
        frame.instruction = handler.next;
        return true;
      }
      if (frame === entry) return false;
      const caller = frame.caller!;
      frame.caller = null;
      frame.instruction = finished;
      this.top.frame = frame = caller;
    }
  }

  /** None of it counts against the program's limits. */
  #prime(): void {
    const { top, stackSize, running } = this;
    this.top = { frame: this.#root };
    this.running = 0;
    this.steps = this.stackSize = largestStack;
    try {
      primeDispatch(this);
    } finally {
      this.top = top;
      this.running = running;
      this.stackSize = stackSize;
      this.steps = 0;
    }
  }

  #pause(): void {
    const { frame } = this.top;
    // The registers of a long loop would grow old, and then every write to them costs more.
    if (frame.registers.length <= stepsInSlice) frame.registers = arrayToSpliced(frame.registers);
    this.renewSteps();
  }

  #captureFrames(above: unknown): StackFrame[] {
    let first = this.top.frame;
    if (above !== undefined) {
      let frame = first;
      while (frame !== this.#root && frame.closure.callable !== above) frame = frame.caller!;
      if (frame !== this.#root) first = frame.caller!;
    }
    const frames: StackFrame[] = [];
    for (
      let frame = first;
      frame !== this.#root && frames.length < mostFrames;
      frame = frame.caller!
    ) {
      const { compiled, module } = frame.closure.template;
      const name = frameNameOf(compiled.name, frame.closure.callable);
      append(frames, frameAt(name, module, frame.instruction.position));
    }
    return frames;
  }
}

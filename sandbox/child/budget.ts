import type { ProgramError } from "../job.js";
import {
  maxCapturedCharacters,
  maxCapturedEntries,
  memoryLimitMessage,
  outOfInstructions,
  outOfMemory,
  timedOut,
  tooMuchOutput,
} from "../limits.js";
import type { ChildSettings } from "../protocol.js";
import type { MemoryMeter } from "./memory-meter.js";

/** Ends the run at once: no `catch` and no `finally` of the program runs. */
export type Halt = (error: ProgramError) => never;

/** A checkpoint costs as much as about a hundred steps. */
const stepsBetweenCheckpoints = 8192;

const now = (): number => Number(process.hrtime.bigint()) / 1e6;

/** What one entry may still spend. The parent enforces time and memory too, by killing. */
export class Budget {
  readonly #settings: ChildSettings;
  readonly #halt: Halt;
  readonly #deadline: number;
  #steps = 0;
  #characters = 0;
  #entries = 0;

  constructor(settings: ChildSettings, halt: Halt) {
    this.#settings = settings;
    this.#halt = halt;
    this.#deadline = settings.limits.timeout === 0 ? Infinity : now() + settings.limits.timeout;
  }

  /** Gives the number of steps to take before the next call. */
  spendSteps(steps: number): number {
    const { maxInstructions, timeout } = this.#settings.limits;
    if (timeout > 0 && now() > this.#deadline) this.#halt(timedOut(timeout));
    if (maxInstructions === 0) return stepsBetweenCheckpoints;
    this.#steps += steps;
    if (this.#steps > maxInstructions) this.#halt(outOfInstructions(maxInstructions));
    return Math.min(stepsBetweenCheckpoints, maxInstructions - this.#steps + 1);
  }

  spendOutput(text: string): void {
    if (!this.#settings.capturesOutput) return;
    this.#characters += text.length;
    if (this.#characters > maxCapturedCharacters || ++this.#entries > maxCapturedEntries) {
      this.#halt(tooMuchOutput());
    }
  }

  /** Throws a RangeError, which the program may catch. */
  checkMemory(meter: MemoryMeter, wanted = 0): void {
    const { maxMemory } = this.#settings.limits;
    const verdict = meter.check(wanted);
    if (verdict === "exhausted") this.#halt(outOfMemory(maxMemory));
    if (verdict === "exceeded") throw new RangeError(memoryLimitMessage(maxMemory));
  }
}

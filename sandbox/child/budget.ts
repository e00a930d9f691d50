import type { ProgramError } from "../job.js";
import {
  maxCapturedCharacters,
  maxCapturedEntries,
  memoryLimitMessage,
  outOfInstructions,
  outOfMemory,
  outOfRunningTime,
  timedOut,
  tooMuchOutput,
} from "../limits.js";
import type { ChildSettings } from "../protocol.js";
import { now } from "./clock.js";
import type { MemoryMeter } from "./memory-meter.js";

/** Ends the run at once: nothing that a `catch` or a `finally` does is seen. */
export type Halt = (error: ProgramError) => never;

const stepsBetweenCheckpoints = 2048;
/** In milliseconds. A program can fill a megabyte or two in this time. */
const timeBetweenReadings = 1;

/** What an entry may still spend. The host enforces time and memory too, by killing. */
export class Budget {
  readonly #settings: ChildSettings;
  readonly #meter: MemoryMeter;
  readonly #halt: Halt;
  #deadline = Infinity;
  /** In milliseconds: before this stretch of running, and when that began. */
  #ranBefore = 0;
  #runningSince: number | null = null;
  #nextReading = 0;
  #steps = 0;
  #characters = 0;
  #entries = 0;

  constructor(settings: ChildSettings, meter: MemoryMeter, halt: Halt) {
    this.#settings = settings;
    this.#meter = meter;
    this.#halt = halt;
  }

  /** In milliseconds, without the waits. */
  get ran(): number {
    return this.#ranBefore + (this.#runningSince === null ? 0 : now() - this.#runningSince);
  }

  /** For each entry. */
  renew(): void {
    this.#steps = this.#characters = this.#entries = this.#ranBefore = 0;
  }

  startTurn(timeLeft = Infinity): void {
    this.#deadline = now() + timeLeft;
    this.goOn();
  }

  /** The program waits for its host. */
  hold(): void {
    this.#ranBefore = this.ran;
    this.#runningSince = null;
  }

  goOn(): void {
    this.#runningSince = now();
  }

  checkTime(): void {
    const { timeout, cpuTimeout = 0 } = this.#settings.limits;
    if (cpuTimeout > 0 && this.ran > cpuTimeout) this.#halt(outOfRunningTime(cpuTimeout));
    if (timeout > 0 && now() > this.#deadline) this.#halt(timedOut(timeout));
  }

  /** Gives the number of steps to take before the next call. */
  spendSteps(steps: number): number {
    const { maxInstructions } = this.#settings.limits;
    this.checkTime();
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

  /** `wanted` bytes are about to be allocated. Throws a RangeError, which the program may catch. */
  spendMemory(wanted = 0): void {
    const { maxMemory } = this.#settings.limits;
    if (maxMemory === 0 || (wanted === 0 && now() < this.#nextReading)) return;
    const verdict = this.#meter.check(wanted);
    this.#nextReading = now() + timeBetweenReadings;
    if (verdict === "exhausted") this.#halt(outOfMemory(maxMemory));
    if (verdict === "exceeded") throw new RangeError(memoryLimitMessage(maxMemory));
  }
}

import type { ClockReadings, RunOrigin } from "../protocol.js";
import { now } from "./clock.js";

/** The readings of one clock: first those of the journal, and then new ones, which it keeps. */
class Tape {
  /** In the form of `ClockReadings`. */
  unsent: number[] = [];
  readonly #recorded: readonly number[];
  #position = 0;
  #repeats = 0;

  constructor(recorded: readonly number[]) {
    this.#recorded = recorded;
  }

  read(live: () => number): number {
    if (this.#position < this.#recorded.length) return this.#play();
    const reading = live();
    if (this.unsent.at(-2) === reading) this.unsent[this.unsent.length - 1]++;
    else this.unsent.push(reading, 1);
    return reading;
  }

  #play(): number {
    const reading = this.#recorded[this.#position];
    if (++this.#repeats >= this.#recorded[this.#position + 1]) {
      this.#position += 2;
      this.#repeats = 0;
    }
    return reading;
  }
}

/** A program that reads the monotonic clock in a loop then adds little to its journal. */
const ticksPerMillisecond = 100;
const mostUnsent = 8192;

/** The two clocks of a journalled run. */
export class ProgramClock {
  readonly #wall: Tape;
  readonly #elapsed: Tape;
  readonly #start: number;
  readonly #send: (readings: ClockReadings) => void;

  constructor({ readings, elapsed }: RunOrigin, send: (readings: ClockReadings) => void) {
    this.#wall = new Tape(readings.wall);
    this.#elapsed = new Tape(readings.elapsed);
    this.#start = now() - Math.max(elapsed, readings.elapsed.at(-2) ?? 0);
    this.#send = send;
  }

  wallTime(): number {
    return this.#read(this.#wall, Date.now);
  }

  elapsedTime(): number {
    const live = (): number =>
      Math.ceil((now() - this.#start) * ticksPerMillisecond) / ticksPerMillisecond;
    return this.#read(this.#elapsed, live);
  }

  /** Before the host hears anything that could depend on a reading. */
  flush(): void {
    const [wall, elapsed] = [this.#wall.unsent, this.#elapsed.unsent];
    if (wall.length + elapsed.length === 0) return;
    this.#send({ wall, elapsed });
    this.#wall.unsent = [];
    this.#elapsed.unsent = [];
  }

  #read(tape: Tape, live: () => number): number {
    if (tape.unsent.length >= mostUnsent) this.flush();
    return tape.read(live);
  }
}

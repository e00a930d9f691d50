import { Child } from "./child.js";
import { takeOfferedChildren } from "./prestart.js";
import { sameProfile, type Profile } from "./profile.js";

/**
 * A pool in steady use keeps one child more than it needs, if it may: while one
 * works, the other makes its next realm, and a killed one is replaced without a wait.
 */
const reusesBeforeSpare = 3;

/** Warm children, of which at most `size` work at once. Whoever comes later waits in turn. */
export class Pool {
  readonly #size: number;
  readonly #children = new Set<Child>();
  readonly #waiting = new Set<() => void>();
  #idle: Child[];
  #busy = 0;
  #reuses = 0;

  constructor(size: number) {
    this.#size = size;
    this.#idle = takeOfferedChildren().map((child) => this.#track(child));
  }

  /** Waits for a place, to be given back with `leave`. False if the signal aborts first. */
  enter(signal: AbortSignal | undefined): boolean | Promise<boolean> {
    if (signal?.aborted) return false;
    if (this.#busy < this.#size) {
      this.#busy++;
      return true;
    }
    return new Promise((resolve) => {
      const admit = (): void => {
        signal?.removeEventListener("abort", giveUp);
        resolve(true);
      };
      const giveUp = (): void => {
        this.#waiting.delete(admit);
        resolve(false);
      };
      this.#waiting.add(admit);
      signal?.addEventListener("abort", giveUp, { once: true });
    });
  }

  leave(): void {
    const [admit] = this.#waiting;
    if (this.#waiting.delete(admit)) admit();
    else this.#busy--;
  }

  /** The warm child that has rested longest, else a new one, for which an idle one makes room. */
  take(profile: Profile): Child {
    this.#idle = this.#idle.filter((child) => child.isUsable);
    const fitting = this.#idle.filter((child) => sameProfile(child.profile, profile));
    const child = fitting.find(({ isReady }) => isReady) ?? fitting.at(0);
    if (child === undefined) {
      if (this.#idle.length + this.#busy > this.#size) void this.#idle.shift()?.kill();
      return this.#track(new Child(profile));
    }
    this.#idle.splice(this.#idle.indexOf(child), 1);
    if (++this.#reuses > reusesBeforeSpare && this.#idle.length === 0 && this.#busy < this.#size) {
      this.#idle.push(this.#track(new Child(profile)));
    }
    return child;
  }

  giveBack(child: Child): void {
    if (child.isUsable) this.#idle.push(child);
  }

  async killAll(): Promise<void> {
    await Promise.all([...this.#children].map((child) => child.kill()));
  }

  #track(child: Child): Child {
    this.#children.add(child);
    void child.gone.then(() => this.#children.delete(child));
    return child;
  }
}

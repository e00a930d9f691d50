import { Child } from "./child.js";
import { takePrestartedChild } from "./prestart.js";
import { sameProfile, type Profile } from "./profile.js";

/** Warm children, of which at most `size` work at once. Whoever comes later waits in turn. */
export class Pool {
  readonly #size: number;
  readonly #children = new Set<Child>();
  readonly #waiting = new Set<() => void>();
  #idle: Child[] = [];
  #busy = 0;

  constructor(size: number) {
    this.#size = size;
    const prestarted = takePrestartedChild();
    if (prestarted !== null) this.#idle.push(this.#track(prestarted));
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

  /** A warm child if one fits, else a new one, for which an idle one makes room. */
  take(profile: Profile): Child {
    this.#idle = this.#idle.filter((child) => child.isUsable);
    const index = this.#idle.findLastIndex((child) => sameProfile(child.profile, profile));
    if (index !== -1) return this.#idle.splice(index, 1)[0];
    if (this.#idle.length + this.#busy > this.#size) void this.#idle.shift()?.kill();
    return this.#track(new Child(profile));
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

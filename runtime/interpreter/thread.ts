import type { Realm, StackFrame } from "../engine/contract.js";
import { stackOverflow } from "../engine/errors.js";
import { frameAt } from "../engine/lines.js";
import { append } from "../engine/lists.js";
import { ErrorTracer, frameNameOf, mostFrames } from "../engine/stack-traces.js";
import type { Frame } from "./frame.js";
import { ShellCache } from "./functions/shells.js";

/** The call stack of one realm, and the limits on it. */
export class Thread {
  readonly realm: Realm;
  readonly tracer = new ErrorTracer((above) => this.#captureFrames(above));
  readonly shells: ShellCache;
  top: Frame | null = null;
  readonly #mostDepth: number;
  #stepsGranted = 0;
  #stepsLeft = 0;

  constructor(realm: Realm) {
    this.realm = realm;
    this.shells = new ShellCache(realm.host);
    this.#mostDepth = realm.stackSize || Infinity;
  }

  /** A step is a call, a resumption, a turn of a loop or a statement at a module's top level. */
  countStep(): void {
    if (--this.#stepsLeft < 0) this.#checkpoint();
  }

  enter(frame: Frame): void {
    const caller = this.top;
    // A module's own frame is no call, and does not count.
    const depth = (caller?.depth ?? 0) + (frame.closure.code.role === "module" ? 0 : 1);
    if (depth > this.#mostDepth) throw stackOverflow();
    this.countStep();
    frame.caller = caller;
    frame.depth = depth;
    this.top = frame;
  }

  leave(frame: Frame): void {
    this.top = frame.caller;
  }

  /** Whoever catches an error says so first, while `frame` still knows where it stood. */
  noteError(frame: Frame, error: unknown): void {
    // Were the host's own stack exhausted, the frames inside could not have left in order.
    this.top = frame;
    this.tracer.passing(error);
  }

  #checkpoint(): void {
    const taken = this.#stepsGranted + 1;
    this.#stepsGranted = this.#stepsLeft = 0;
    this.#stepsGranted = this.#stepsLeft = this.realm.host.checkpoint(taken) - 1;
  }

  #captureFrames(above: unknown): StackFrame[] {
    const frames: StackFrame[] = [];
    let frame = this.#frameOutside(above);
    for (; frame !== null && frames.length < mostFrames; frame = frame.caller) {
      const { code, callable } = frame.closure;
      append(frames, frameAt(frameNameOf(code.name, callable), code.module, frame.position));
    }
    return frames;
  }

  #frameOutside(callable: unknown): Frame | null {
    if (typeof callable !== "function") return this.top;
    for (let frame = this.top; frame !== null; frame = frame.caller) {
      if (frame.closure.callable === callable) return frame.caller;
    }
    return this.top;
  }
}

// V8 records where each error was made. This keeps the program's frames of that record, at
// their original places: https://v8.dev/docs/stack-trace-api

import type { StackFrame } from "../engine/contract.js";
import { append } from "../engine/lists.js";
import { isObject } from "../engine/objects.js";
import {
  defineProperty,
  NativeError,
  NativeWeakMap,
  sameValue,
  weakMapGet,
  weakMapSet,
} from "../engine/primordials.js";
import { formatStack, headerOf, mostFrames } from "../engine/stack-traces.js";
import type { LiveScripts } from "./live-scripts.js";
import type { Script } from "./script.js";

interface CallSite {
  getScriptNameOrSourceURL(): string | null | undefined;
  getFunctionName(): string | null;
  getPosition(): number;
  isAsync(): boolean;
}

/** V8's limit also counts the frames of built-ins and of the shim, which are left out. */
const recordedFrames = mostFrames * 2 + 4;

/** One for each realm, made before the program runs. */
export class StackMapper {
  readonly #scripts: LiveScripts;
  readonly #frames = new NativeWeakMap<object, readonly StackFrame[]>();
  #lastThrown: unknown = this;
  #lastThrower: Script | null = null;
  #lastThrownAt = 0;

  constructor(scripts: LiveScripts) {
    this.#scripts = scripts;
    const prepare = (error: object, sites: readonly CallSite[]): string => {
      const frames = this.#framesAt(sites);
      weakMapSet(this.#frames, error, frames);
      return formatStack(headerOf(error), frames);
    };
    defineProperty(NativeError, "stackTraceLimit", { value: recordedFrames, enumerable: false });
    // A program's own hook would be handed the frames of the host.
    defineProperty(NativeError, "prepareStackTrace", { get: () => prepare, set: () => {} });
  }

  /** At a `throw` statement: V8 records nothing for a value that is no error. */
  throwing(value: unknown, script: Script, sourceOffset: number): void {
    this.#lastThrown = value;
    this.#lastThrower = script;
    this.#lastThrownAt = sourceOffset;
  }

  /** As a value leaves an async function. One that no `throw` reported came from a promise. */
  passing(value: unknown, script: Script, lastAwait: number): void {
    if (!sameValue(value, this.#lastThrown)) this.throwing(value, script, lastAwait);
  }

  framesOf(value: unknown): readonly StackFrame[] {
    const recorded = isObject(value) ? this.#recordedFramesOf(value) : undefined;
    if (recorded !== undefined && recorded.length > 0) return recorded;
    if (this.#lastThrower === null || !sameValue(value, this.#lastThrown)) return [];
    return [this.#lastThrower.frameAt(null, this.#lastThrownAt)];
  }

  #recordedFramesOf(error: { stack?: unknown }): readonly StackFrame[] | undefined {
    try {
      // V8 hands over its record on the first read.
      void error.stack;
    } catch {
      // The program's own getter failed, so there is no record.
    }
    return weakMapGet(this.#frames, error);
  }

  #framesAt(sites: readonly CallSite[]): StackFrame[] {
    const frames: StackFrame[] = [];
    for (let index = 0; index < sites.length && frames.length < mostFrames; index++) {
      const site = sites[index];
      const script = this.#scripts.named(site.getScriptNameOrSourceURL() ?? "");
      // The other backends do not know who awaits a function.
      if (script === undefined || (site.isAsync() && frames.length > 0)) continue;
      const offset = script.sourceOffsetOf(site.getPosition());
      if (offset >= 0) append(frames, script.frameAt(site.getFunctionName(), offset));
    }
    return frames;
  }
}

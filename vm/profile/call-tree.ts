// Charges time to chains of calls, by following which frame is the innermost.

import { frameAt } from "../../runtime/engine/lines.js";
import { append } from "../../runtime/engine/lists.js";
import { createObject, mapGet, mapSet, NativeMap } from "../../runtime/engine/primordials.js";
import type { Frame, Template } from "../machine/structures.js";
import type { MeasuredFunction, MeasuredStack } from "./measurements.js";

type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

interface Visit {
  readonly frame: Frame | null;
  readonly stack: number;
  readonly outer: Visit | null;
}

/** Only what is below all frames has no caller while it runs. */
const isRoot = (frame: Frame): boolean => frame.caller === null;

export class CallTree {
  readonly functions: Mutable<MeasuredFunction>[] = [];
  readonly stacks: Mutable<MeasuredStack>[] = [{ parent: -1, function: -1, selfTime: 0 }];
  readonly #now: () => number;
  readonly #functionIndexes = new NativeMap<Template, number>();
  /** For each stack, its children by function. */
  readonly #children: Record<number, number | undefined>[] = [createObject(null)];
  #visit: Visit = { frame: null, stack: 0, outer: null };
  #since: number;

  constructor(now: () => number) {
    this.#now = now;
    this.#since = now();
  }

  /** At a function's first instruction, which a loop may also come back to. */
  start(frame: Frame): void {
    if (frame === this.#visit.frame) return;
    this.functions[this.#indexOf(frame.closure.template)].calls++;
    this.switchTo(frame);
  }

  /** From now on, time belongs to this frame. */
  switchTo(frame: Frame): void {
    this.stacks[this.#visit.stack].selfTime += this.#now() - this.#since;
    this.#visit = this.#visitOf(frame, this.#visit);
    // Reading the clock again leaves this bookkeeping out of the program's times.
    this.#since = this.#now();
  }

  /** `known` is the last visit, whose chain most likely shares all but its end with the frame's. */
  #visitOf(frame: Frame, known: Visit): Visit {
    let visit = known;
    while (visit.frame !== null && (isRoot(frame) || visit.frame.depth > frame.depth)) {
      visit = visit.outer!;
    }
    if (visit.frame === frame || isRoot(frame)) return visit;
    const outer = this.#visitOf(frame.caller!, visit);
    return { frame, stack: this.#childOf(outer.stack, frame.closure.template), outer };
  }

  #childOf(parent: number, template: Template): number {
    const index = this.#indexOf(template);
    const known = this.#children[parent][index];
    if (known !== undefined) return known;
    append(this.stacks, { parent, function: index, selfTime: 0 });
    append(this.#children, createObject(null));
    return (this.#children[parent][index] = this.stacks.length - 1);
  }

  #indexOf(template: Template): number {
    const known = mapGet(this.#functionIndexes, template);
    if (known !== undefined) return known;
    const { name, kind, start } = template.compiled;
    const { fileName, line, column } = frameAt(name, template.module, start);
    mapSet(this.#functionIndexes, template, this.functions.length);
    append(this.functions, { name, kind, fileName, line, column, calls: 0 });
    return this.functions.length - 1;
  }
}

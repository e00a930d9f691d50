// The profiler puts probes between a function's instructions as they are decoded.
// A run without it has no probes, and does not even load this script.

import type { Host } from "../../runtime/engine/contract.js";
import { mapList } from "../../runtime/engine/lists.js";
import { createObject, jsonStringify, setPrototypeOf } from "../../runtime/engine/primordials.js";
import type { Probes } from "../machine/loader.js";
import type { Operation } from "../machine/structures.js";
import * as op from "../opcodes.js";
import { CallTree } from "./call-tree.js";
import { noOpcode, pairKey, type Measurements, type ProfileSettings } from "./measurements.js";

export interface Profiler {
  readonly probes: Probes;
  /** `Measurements`, as JSON. */
  report(): string;
}

const isSuspension = (opcode: number | null): boolean =>
  opcode === op.Yield || opcode === op.Await || opcode === op.Delegate;

const timingProbe = (tree: CallTree, opcode: number, previous: number | null): Operation | null => {
  const starts = previous === null;
  const resumes = isSuspension(previous) || previous === op.Catch;
  const leaves = opcode === op.Return || isSuspension(opcode);
  if (!starts && !resumes && !leaves) return null;
  return (_instruction, _registers, frame) => {
    if (starts) tree.start(frame);
    if (resumes) tree.switchTo(frame);
    if (leaves) tree.switchTo(frame.caller!);
  };
};

/** With no prototype, it finds no `toJSON` that the program may have added. */
const bare = <Value extends object>(value: Value): Value => setPrototypeOf(value, null);

const bareCopies = <Item extends object>(items: readonly Item[]): Item[] =>
  bare(mapList(items, (item) => bare({ ...item })));

export const createProfiler = (host: Host, settings: ProfileSettings): Profiler => {
  const tree = new CallTree(() => host.operate("realTime"));
  const pairs: Record<number, number> = createObject(null);
  let lastOpcode = noOpcode;

  const count = (opcode: number): void => {
    const key = pairKey(lastOpcode, opcode);
    pairs[key] = (pairs[key] ?? 0) + 1;
    lastOpcode = opcode;
  };

  return {
    probes: (opcode, previous) => {
      const time = settings.functions ? timingProbe(tree, opcode, previous) : null;
      if (!settings.opcodes) return time;
      return (instruction, registers, frame, machine) => {
        count(opcode);
        time?.(instruction, registers, frame, machine);
      };
    },
    report: () =>
      jsonStringify(
        bare<Measurements>({
          pairs,
          functions: bareCopies(tree.functions),
          stacks: bareCopies(tree.stacks),
        }),
      ),
  };
};

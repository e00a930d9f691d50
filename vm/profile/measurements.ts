// What passes between the profiler in the realm and the command that asked for it. Plain JSON.

import type { FunctionKind } from "../bytecode.js";

export interface ProfileSettings {
  readonly opcodes: boolean;
  readonly functions: boolean;
}

/** The `backendSettings` of a job for the bytecode backend. */
export interface MachineSettings {
  readonly profile?: ProfileSettings;
}

export const noOpcode = 255;
export const pairKey = (previous: number, opcode: number): number => previous * 256 + opcode;
export const previousOf = (key: number): number => key >> 8;
export const currentOf = (key: number): number => key & 255;

export interface MeasuredFunction {
  readonly name: string;
  readonly kind: FunctionKind;
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
  readonly calls: number;
}

/** One chain of calls. It comes after its parent, and the first stands for no call at all. */
export interface MeasuredStack {
  readonly parent: number;
  /** An index into `functions`. */
  readonly function: number;
  /** In milliseconds. */
  readonly selfTime: number;
}

export interface Measurements {
  /** How often one opcode followed another, by `pairKey`. */
  readonly pairs: Readonly<Record<string, number>>;
  readonly functions: readonly MeasuredFunction[];
  readonly stacks: readonly MeasuredStack[];
}

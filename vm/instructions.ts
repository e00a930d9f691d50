// Reads encoded instructions, for the tools that run outside the realm.

import * as op from "./opcodes.js";
import { formats } from "./operands.js";

export const opcodeNames: ReadonlyMap<number, string> = new Map(
  Object.entries(op).map(([name, opcode]) => [opcode, name]),
);

export interface EncodedOperand {
  /** A letter of the opcode's format. */
  readonly kind: string;
  /** One, unless the operand is a list or a table. */
  readonly values: readonly number[];
}

export interface EncodedInstruction {
  readonly opcode: number;
  readonly operands: readonly EncodedOperand[];
}

/** Null if the integers are not a whole number of known instructions. */
export const readInstructions = (code: readonly number[]): EncodedInstruction[] | null => {
  const instructions: EncodedInstruction[] = [];
  let offset = 0;
  while (offset < code.length) {
    const opcode = code[offset++];
    const format: string | undefined = formats[opcode];
    if (format === undefined) return null;
    const operands: EncodedOperand[] = [];
    for (const kind of format) {
      const count = kind === "*" || kind === "t" ? code[offset++] : 1;
      if (!(count >= 0 && offset + count <= code.length)) return null;
      operands.push({ kind, values: code.slice(offset, (offset += count)) });
    }
    instructions.push({ opcode, operands });
  }
  return instructions;
};

// What the `parseChunk` of each format takes and gives.

import { max, min } from "../../engine/primordials.js";
import { toIntegerOrInfinity } from "../support/operations.js";

export interface Chunk {
  readonly values: unknown[];
  /** The offset at which to go on. */
  readonly read: number;
  readonly done: boolean;
  readonly error: SyntaxError | null;
}

export const toOffset = (value: unknown, fallback: number, length: number): number =>
  value === undefined ? fallback : min(max(toIntegerOrInfinity(value), 0), length);

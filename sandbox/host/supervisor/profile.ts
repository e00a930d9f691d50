import type { Limits } from "../../job.js";
import { megabyte } from "../../limits.js";

/** What is fixed when a process starts, so that a child serves only jobs that agree on it. */
export interface Profile {
  readonly stackMegabytes: number;
  /** Zero leaves it to V8. */
  readonly heapMegabytes: number;
  readonly ffi: boolean;
}

/** Enough for a tree-walker frame that is entered through a built-in, from a deep expression. */
const bytesPerFrame = 16 * 1024;
const leastStackMegabytes = 60;
const mostStackMegabytes = 1024;
const unlimitedStackMegabytes = 256;

/** Node, the compiler and its caches share the heap with the program. */
const heapReserveMegabytes = 48;
/** Node's binary, V8's young generation, and buffers that await collection. */
const residentReserveMegabytes = 160;

const stackMegabytesFor = (frames: number): number => {
  if (frames === 0) return unlimitedStackMegabytes;
  const needed = Math.ceil((frames * bytesPerFrame) / megabyte);
  return Math.min(Math.max(needed, leastStackMegabytes), mostStackMegabytes);
};

/** The heap's cap is a backstop, so it lies above the limit at which a catchable error is thrown. */
export const profileFor = (
  { maxMemory, stackSize }: Pick<Limits, "maxMemory" | "stackSize">,
  ffi = false,
): Profile => ({
  stackMegabytes: stackMegabytesFor(stackSize),
  heapMegabytes:
    maxMemory === 0 ? 0 : Math.ceil((maxMemory * 1.25) / megabyte) + heapReserveMegabytes,
  ffi,
});

export const sameProfile = (left: Profile, right: Profile): boolean =>
  left.stackMegabytes === right.stackMegabytes &&
  left.heapMegabytes === right.heapMegabytes &&
  left.ffi === right.ffi;

/** The resident size, in bytes, that no child reaches while it keeps to `maxMemory`. */
export const residentCeiling = (profile: Profile, maxMemory: number): number =>
  maxMemory +
  (profile.heapMegabytes + profile.stackMegabytes + residentReserveMegabytes) * megabyte;

import type { Limits } from "../../job.js";
import { megabyte } from "../../limits.js";

/** What is fixed when a process starts, so that a child serves only the runs that it covers. */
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

/** In bytes: the room for the realms that wait in a shared child. */
export const sharedHeapSize = 512 * megabyte;

const heapMegabytesFor = (maxMemory: number): number =>
  Math.ceil((maxMemory * 1.25) / megabyte) + heapReserveMegabytes;

/** The heap's cap is a backstop, so it lies above the limit at which a catchable error is thrown. */
export const profileFor = (
  { maxMemory, stackSize }: Pick<Limits, "maxMemory" | "stackSize">,
  ffi = false,
  isShared = false,
): Profile => ({
  stackMegabytes: stackMegabytesFor(stackSize),
  heapMegabytes:
    maxMemory === 0 ? 0 : heapMegabytesFor(maxMemory) + (isShared ? sharedHeapSize / megabyte : 0),
  ffi,
});

export const sameProfile = (left: Profile, right: Profile): boolean =>
  left.stackMegabytes === right.stackMegabytes &&
  left.heapMegabytes === right.heapMegabytes &&
  left.ffi === right.ffi;

/** The least profile that serves the runs of both. */
export const widen = (left: Profile, right: Profile): Profile => ({
  stackMegabytes: Math.max(left.stackMegabytes, right.stackMegabytes),
  heapMegabytes:
    left.heapMegabytes === 0 || right.heapMegabytes === 0
      ? 0
      : Math.max(left.heapMegabytes, right.heapMegabytes),
  ffi: left.ffi,
});

export const covers = (profile: Profile, wanted: Profile): boolean =>
  profile.ffi === wanted.ffi && sameProfile(widen(profile, wanted), profile);

/** The resident size, in bytes, that a run which keeps to its limits does not add to a child. */
export const residentCeiling = ({ maxMemory, stackSize }: Limits): number =>
  maxMemory +
  (heapMegabytesFor(maxMemory) + stackMegabytesFor(stackSize) + residentReserveMegabytes) *
    megabyte;

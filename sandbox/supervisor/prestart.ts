// Node takes as long to start as the command takes to read its flags and files, so the
// command starts its first child before anything else, and the pool adopts it.

import { defaultStackSize } from "../job.js";
import { Child } from "./child.js";
import { profileFor } from "./profile.js";

let prestarted: Child | null = null;

/** A wrong guess at the memory limit costs only the head start. */
export const prestartChild = (maxMemory: number): void => {
  prestarted ??= new Child(profileFor({ maxMemory, stackSize: defaultStackSize }));
};

export const takePrestartedChild = (): Child | null => {
  const child = prestarted;
  prestarted = null;
  return child;
};

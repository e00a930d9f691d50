import { setTimeout } from "node:timers/promises";
import type { Service } from "../../job.js";

/** `setTimeout` takes no more. */
export const longestDelay = 2 ** 31 - 1;

export const sleep: Service<"sleep"> = ({ signal }, milliseconds) =>
  setTimeout(Math.min(milliseconds, longestDelay), undefined, { signal: signal() });

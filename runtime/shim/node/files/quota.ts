import { system } from "../system.js";
import { fileError, type Call } from "./errors.js";

let usedBytes = 0;
let usedEntries = 0;

/** Counts what the realm holds, and not what the host shows. A negative amount is given back. */
export const spend = (bytes: number, entries: number, call: Call): void => {
  const { maxFileBytes, maxFileEntries } = system();
  const isOver = (amount: number, used: number, most: number): boolean =>
    amount > 0 && most > 0 && used + amount > most;
  if (isOver(bytes, usedBytes, maxFileBytes) || isOver(entries, usedEntries, maxFileEntries)) {
    throw fileError("ENOSPC", call);
  }
  usedBytes += bytes;
  usedEntries += entries;
};

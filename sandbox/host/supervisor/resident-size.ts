// The last line of defence for memory that V8's heap cap does not see.

import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";

const kilobytesIn = (text: string, pattern: RegExp): number =>
  Number(pattern.exec(text)?.[1].replace(/\D/g, "") ?? 0) * 1024;

const outputOf = (command: string, ...flags: string[]): Promise<string> =>
  new Promise((resolve) => {
    execFile(command, flags, { windowsHide: true }, (_error, stdout) => resolve(stdout));
  });

const residentSize = async (processId: number): Promise<number> => {
  if (process.platform === "linux") {
    return kilobytesIn(readFileSync(`/proc/${processId}/status`, "latin1"), /VmRSS:\s*(\d+)/);
  }
  if (process.platform === "win32") {
    const row = await outputOf("tasklist", "/FI", `PID eq ${processId}`, "/FO", "CSV", "/NH");
    return kilobytesIn(row, /"([^"]*)"\s*$/);
  }
  return kilobytesIn(await outputOf("ps", "-o", "rss=", "-p", String(processId)), /(\d+)/);
};

/** Only Linux answers without a process being started. */
const interval = process.platform === "linux" ? 25 : 250;

/** Calls `onExcess` if the process outgrows `ceiling` bytes. Gives the way to stop watching. */
export const watchResidentSize = (
  processId: number,
  ceiling: number,
  onExcess: () => void,
): (() => void) => {
  let isWatching = true;
  const timer = setTimeout(async () => {
    const size = await residentSize(processId).catch(() => 0);
    if (!isWatching) return;
    if (size > ceiling) onExcess();
    else timer.refresh();
  }, interval);
  return () => {
    isWatching = false;
    clearTimeout(timer);
  };
};

// A session outlives an entry that is stopped, so its child cannot just be killed. SIGINT makes
// V8 abandon the running JavaScript, without any `catch` or `finally`, and drop the queued jobs.

import { Script } from "node:vm";

const key = "goccia.interruptible";
let script: Script | null = null;

/** Thrown once the program has been abandoned. */
export class Interrupted extends Error {}

/** The script runs in the child's own context, where Node then makes its error. */
export const interruptibly = (work: () => void): void => {
  if (script === null) {
    script = new Script(`globalThis[${JSON.stringify(key)}]()`);
    // Between entries the signal means nothing.
    process.on("SIGINT", () => {});
  }
  Reflect.set(globalThis, key, work);
  try {
    script.runInThisContext({ breakOnSigint: true, displayErrors: false });
  } catch {
    throw new Interrupted();
  }
};

/** Windows has no such signal: there, the sender ends the process. */
export const canInterruptSelf = process.platform !== "win32";

export const interruptSelf = (): never => {
  process.kill(process.pid, "SIGINT");
  for (;;);
};

// Runs a test on Node itself, to see which failures are the host's own. One process a test.

import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Suite } from "./suite.js";
import { hostScript, type Ending, type Engine } from "./verdict.js";

export interface PlainJob {
  readonly harness: readonly string[];
  readonly file: string;
  readonly isModule: boolean;
}

const childPath = fileURLToPath(new URL("plain-node-child.js", import.meta.url));

/** The host script needs `ArrayBuffer#transfer`, which Node 20 keeps behind a flag. */
const flags = [
  "--no-warnings",
  "--experimental-vm-modules",
  ...("transfer" in ArrayBuffer.prototype ? [] : ["--harmony-rab-gsab-transfer"]),
];

export const plainNodeEngine =
  (suite: Suite, timeout: number): Engine =>
  (test) =>
    new Promise((resolve) => {
      const child = execFile(
        process.execPath,
        [...flags, childPath],
        { timeout },
        (crash, text) => {
          const error = { type: "Crash", phase: "runtime", message: crash?.message ?? "" } as const;
          resolve(crash === null ? (JSON.parse(text) as Ending) : { error, printed: [] });
        },
      );
      const job: PlainJob = {
        harness: [hostScript, ...suite.harnessOf(test).map(([, text]) => text)],
        file: test.file,
        isModule: test.flags.includes("module"),
      };
      child.stdin!.end(JSON.stringify(job));
    });

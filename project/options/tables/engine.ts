// The backend, and the limits of a run.

import { defaultStackSize, modes } from "../../../runtime/realm/settings.js";
import type { Flag } from "../flag.js";
import { choice, integer, onOrOff, path, size } from "../value-types.js";

const engine = {
  group: "Engine",
  commands: ["run", "sandbox", "test", "bench", "repl", "diff", "mcp"],
} as const;
const replayable = { ...engine, commands: [...engine.commands, "replay"] } as const;

/** Node's timers hold 32 bits. */
export const longestTimer = 2 ** 31 - 1;

export const engineFlags = {
  mode: {
    name: "mode",
    type: choice(...modes),
    fallback: "bytecode",
    ...replayable,
    description: "the backend",
  },
  timeout: {
    name: "timeout",
    type: integer("ms", 0, longestTimer),
    ...replayable,
    description: "end the run after this long; 0 is no limit",
  },
  cpuTimeout: {
    name: "cpu-timeout",
    type: integer("ms", 0, longestTimer),
    ...replayable,
    description: "the same, not counting the time that it waits",
  },
  maxCalls: {
    name: "max-calls",
    type: integer("count", 0),
    ...engine,
    description: "end the run after this many requests and host calls; 0 is no limit",
  },
  maxMemory: {
    name: "max-memory",
    type: size,
    ...replayable,
    description: "end the run above this much memory, such as 64MB; 0 is no limit",
  },
  stackSize: {
    name: "stack-size",
    type: integer("frames", 0),
    fallback: defaultStackSize,
    ...engine,
    description: "the deepest that calls may nest; 0 is no limit",
  },
  maxInstructions: {
    name: "max-instructions",
    type: integer("count", 0),
    ...replayable,
    description: "end the run after this many steps; 0 is no limit",
  },
  deterministic: {
    name: "deterministic",
    type: onOrOff,
    ...engine,
    description: "fix the clock, the time zone and the random seed",
  },
  log: {
    name: "log",
    type: path("file"),
    power: "writes",
    ...engine,
    commands: ["run", "sandbox", "test", "bench", "repl", "diff"],
    description: "also write console output here",
  },
  auditLog: {
    name: "audit-log",
    type: path("file"),
    power: "writes",
    ...engine,
    description: "write a JSON line for each import, request and host call",
  },
  fetchMaxResponseBytes: {
    name: "fetch-max-response-bytes",
    type: size,
    ...engine,
    description: "the largest body that fetch takes; 0 is no limit",
  },
  fetchDenyPrivateRanges: {
    name: "fetch-deny-private-ranges",
    type: onOrOff,
    ...engine,
    description: "refuse an allowed host whose address is loopback, link-local or private",
  },
  inspectDepth: {
    name: "inspect-depth",
    type: integer("levels", 0),
    ...engine,
    description: "how deep the console shows a value (default: 2)",
  },
  maxFileBytes: {
    name: "max-file-bytes",
    type: size,
    ...engine,
    description: "the most that the program may write to virtual files (default: 16MB)",
  },
  maxFileEntries: {
    name: "max-file-entries",
    type: integer("count", 0),
    ...engine,
    description: "the most virtual files and folders that it may make (default: 4096)",
  },
} as const satisfies Record<string, Flag>;

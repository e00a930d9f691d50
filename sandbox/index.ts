// The package's main entry. Whatever is exported here is promised to every later release.

export type {
  SandboxModule,
  ModuleResolver,
  ResumeOptions,
  RunOptions,
  SandboxOptions,
} from "./host/embedding/options.js";
export { currentCall, type CurrentCall } from "./host/embedding/current-call.js";
export type { RunResult } from "./host/embedding/result.js";
export { Sandbox, type PreparedScript } from "./host/embedding/sandbox.js";
export type { SandboxSession, SessionResult } from "./host/embedding/session.js";
export type { AuditEvent, ConsoleEntry } from "./job.js";
export type { RunError } from "./results.js";

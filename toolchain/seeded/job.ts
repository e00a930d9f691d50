// The job of `goccia sandbox`, and those of the scripts that it runs in turn.

import { posix } from "node:path";
import { FileError } from "../../project/files/file-error.js";
import type { Settings } from "../../project/options/settings.js";
import type { Project } from "../../project/project.js";
import type { FailureKind, ScriptAnswer, ScriptRequest } from "../../runtime/seeded/contract.js";
import { createRunner } from "../../sandbox/host/runner.js";
import { changesOf } from "../../sandbox/host/services/system/changes.js";
import type { AuditListener, ConsoleEntry, Job, Outcome, ProgramError } from "../../sandbox/job.js";
import { failedOutcome, unplacedError } from "../../sandbox/limits.js";
import { streamsOf } from "../../sandbox/results.js";
import { createJob } from "../run/job.js";
import { diffOf } from "./diff.js";
import { seededModules, sourceAt } from "./modules.js";
import { place, type Files } from "./seeds.js";

/** Each level holds a process. */
const deepestNesting = 8;

const tooDeep = unplacedError("RangeError", `Scripts are nested more than ${deepestNesting} deep`);

const failureKindOf = (error: ProgramError | null): FailureKind => {
  if (error === null) return "none";
  if (error.type === "TimeoutError") return "timeout";
  if (error.type === "SandboxError") return "host-error";
  const isLimit =
    error === tooDeep ||
    error.type === "InstructionLimitError" ||
    /^ENOSPC\b|memory limit|^Output exceeded/i.test(error.message);
  return isLimit ? "resource-limit" : "script-error";
};

const base64Of = (bytes: Uint8Array | null): string | null =>
  bytes && Buffer.from(bytes).toString("base64");

export class SeededJobs {
  /** Hears of what nested scripts import and request. */
  onAudit: AuditListener | undefined;
  readonly #project: Project;
  readonly #settings: Settings;

  constructor(project: Project) {
    this.#project = project;
    this.#settings = project.trustedSettings;
  }

  /** Throws a FileError if there is no such program among the files. */
  async create(entry: string, files: Files, depth = 0): Promise<Job> {
    const settings = this.#settings;
    const id = posix.resolve("/", entry);
    if (!files.has(id)) {
      throw new FileError("missing", id, "it is not among the seeded files", "Add it with --seed");
    }
    const source = sourceAt(files, id, settings.language);
    const job = await createJob(this.#project, { id, source, settings });
    return {
      ...job,
      modules: seededModules(files, settings),
      nodeApis: true,
      timers: true,
      system: { ...job.system, files: Object.fromEntries(files), entryPath: id },
      extensions: { seeded: null },
      services: { runScript: ({ signal }, request) => this.#answer(request, depth + 1, signal()) },
    };
  }

  async #answer(request: ScriptRequest, depth: number, signal: AbortSignal): Promise<ScriptAnswer> {
    const files: Files = new Map();
    for (const [path, content] of Object.entries(request.files))
      place(files, posix.join("/", path), Buffer.from(content, "base64"));
    const entries: ConsoleEntry[] = [];
    const outcome = await this.#run(request.path, files, depth, {
      signal,
      onConsole: (entry) => void entries.push(entry),
    });
    const { stdout, stderr } = streamsOf(entries);
    const error = outcome.error && `${outcome.error.type}: ${outcome.error.message}`;
    const changes = changesOf(outcome, true);
    return {
      failureKind: failureKindOf(outcome.error),
      stdout,
      stderr: error === null ? stderr : `${stderr}${error}\n`,
      error,
      result: outcome.completion?.json ?? null,
      diff: request.diffFormat && diffOf(files, changes, request.diffFormat),
      changes: Object.fromEntries(
        Object.entries(changes).map(([path, bytes]) => [path, base64Of(bytes)]),
      ),
    };
  }

  async #run(path: string, files: Files, depth: number, rest: Partial<Job>): Promise<Outcome> {
    if (depth > deepestNesting) return failedOutcome(tooDeep);
    const runner = createRunner({ size: 1 });
    try {
      const job = await this.create(path, files, depth);
      const { onAudit } = this;
      return await runner.run({
        ...job,
        ...rest,
        onAudit,
        completion: ["json"],
        capturesOutput: true,
      });
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return failedOutcome(unplacedError("Error", error.message));
    } finally {
      await runner.close();
    }
  }
}

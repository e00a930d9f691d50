import { featuresOf } from "../../../runtime/realm/settings.js";
import type { Job, Outcome, RealmSettings } from "../../job.js";
import { failedOutcome, maxSourceLength, unplacedError } from "../../limits.js";
import type { ChildEntry, ChildSettings, Task } from "../../protocol.js";
import { oversizedSource } from "../services/services.js";

/** What the child is told of a job: its data, and none of its functions. */
const childSettings = (settings: RealmSettings & Pick<Job, "journal">): ChildSettings => ({
  mode: settings.mode,
  preload: settings.preload,
  limits: settings.limits,
  ...featuresOf(settings),
  functionConstructor: settings.functionConstructor,
  ffi: settings.ffi,
  coverage: settings.coverage,
  capturesOutput: settings.capturesOutput,
  unhandledRejections: settings.unhandledRejections,
  backendSettings: settings.backendSettings,
  extensions: settings.extensions,
  isJournalled: settings.journal !== undefined,
});

type JobEntry = ChildEntry & Pick<Job, "compiledFor">;

const fitsCompiled = (
  { mode, coverage }: RealmSettings,
  { compiledFor = "bytecode" }: JobEntry,
): boolean => mode === compiledFor && !coverage;

export const runTask = (settings: RealmSettings, entry: JobEntry): Task => ({
  type: "run",
  settings: childSettings(settings),
  globals: settings.globals,
  entry: {
    entryId: entry.entryId,
    sources: entry.sources,
    completion: entry.completion,
    compiled: fitsCompiled(settings, entry) ? entry.compiled : undefined,
    keepsCompiled: entry.keepsCompiled,
    isOfSession: entry.isOfSession,
  },
});

export const askTask = (settings: RealmSettings, extension: string, request: string): Task => ({
  type: "ask",
  settings: childSettings(settings),
  globals: settings.globals,
  extension,
  request,
});

/** The outcome of an entry that is too long to be worth sending, else null. */
export const refusalOf = ({ sources = {} }: ChildEntry): Outcome | null => {
  const oversized = Object.values(sources).find(({ text }) => text.length > maxSourceLength);
  if (oversized === undefined) return null;
  const { message, suggestion } = oversizedSource(oversized.fileName);
  return failedOutcome({ ...unplacedError("Error", message, suggestion), phase: "resolution" });
};

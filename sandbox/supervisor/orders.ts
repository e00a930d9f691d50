import type { Job, Outcome, RealmSettings } from "../job.js";
import { failedOutcome, maxSourceLength, unplacedError } from "../limits.js";
import type { ChildEntry, ChildSettings, Order } from "../protocol.js";
import { oversizedSource } from "./services.js";

/** What the child is told of a job: its data, and none of its functions. */
const childSettings = (settings: RealmSettings): ChildSettings => ({
  mode: settings.mode,
  preload: settings.preload,
  limits: settings.limits,
  compatGlobals: settings.compatGlobals,
  functionConstructor: settings.functionConstructor,
  ffi: settings.ffi,
  deterministic: settings.deterministic,
  coverage: settings.coverage,
  capturesOutput: settings.capturesOutput,
  unhandledRejections: settings.unhandledRejections,
  backendSettings: settings.backendSettings,
  extensions: settings.extensions,
});

type JobEntry = ChildEntry & Pick<Job, "compiledFor">;

const fitsCompiled = (
  { mode, coverage }: RealmSettings,
  { compiledFor = "bytecode" }: JobEntry,
): boolean => mode === compiledFor && !coverage;

export const runOrder = (settings: RealmSettings, entry: JobEntry): Order => ({
  type: "run",
  settings: childSettings(settings),
  globals: settings.globals,
  entry: {
    entryId: entry.entryId,
    sources: entry.sources,
    completion: entry.completion,
    compiled: fitsCompiled(settings, entry) ? entry.compiled : undefined,
    keepsCompiled: entry.keepsCompiled,
    session: entry.session,
  },
});

export const askOrder = (settings: RealmSettings, extension: string, request: string): Order => ({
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

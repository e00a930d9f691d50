import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import type { FileHost } from "../../project/modules/file-host.js";
import type { Job, JobModules, RealmSettings } from "../../sandbox/job.js";
import { flags } from "../../project/options/flags.js";
import type { Settings } from "../../project/options/settings.js";
import type { Entry } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { mountsOf, variablesOf } from "../../project/system.js";
import { UsageError } from "../../project/usage-error.js";

const encodeGlobals = async (settings: Settings): Promise<string | undefined> => {
  const uses = settings.layers.flat();
  if (!uses.some(({ flag }) => flag === flags.global || flag === flags.globals)) return undefined;
  const [{ injectedGlobals }, { encode }] = await Promise.all([
    import("../../project/injected-globals.js"),
    import("../../runtime/shim/wire/index.js"),
  ]);
  return encode(injectedGlobals(settings));
};

/** The extension that `--host-environment` asks for. */
export const withHostEnvironment = (job: Job, settings: Settings): Job => {
  const { hostEnvironment, deterministic, record } = settings;
  if (hostEnvironment === undefined) return job;
  if (deterministic || record !== undefined) {
    const other = deterministic ? "--deterministic" : "--record";
    throw new UsageError(`--host-environment and ${other} both decide the time: leave one out`);
  }
  return { ...job, extensions: { "host-environment": pathToFileURL(hostEnvironment).href } };
};

export const jobModulesOf = ({ resolve, serve }: FileHost) =>
  ({ resolve, load: serve }) satisfies JobModules;

/** The realm that the flags and the config ask for. The caller adds where its output goes. */
export const realmSettingsFor = async (
  project: Project,
  { id, source, settings }: Entry,
  onLookUp?: (path: string) => void,
): Promise<RealmSettings> => ({
  mode: settings.mode,
  modules: jobModulesOf(project.createHost(id, { sources: { [id]: source }, onLookUp })),
  limits: {
    timeout: settings.timeout ?? 0,
    maxMemory: settings.maxMemory ?? 0,
    maxInstructions: settings.maxInstructions ?? 0,
    stackSize: settings.stackSize,
    cpuTimeout: settings.cpuTimeout,
    maxCalls: settings.maxCalls,
    maxFileBytes: settings.maxFileBytes,
    maxFileEntries: settings.maxFileEntries,
  },
  globals: await encodeGlobals(settings),
  compatGlobals: settings.language.compat.includes("globals"),
  functionConstructor: settings.unsafeFunctionConstructor,
  ffi: settings.unsafeFfi,
  allowedHosts: settings.allowedHosts,
  fetchMaxResponseBytes: settings.fetchMaxResponseBytes,
  fetchDenyPrivateRanges: settings.fetchDenyPrivateRanges,
  inspectDepth: settings.inspectDepth,
  deterministic: settings.deterministic,
  timers: settings.timers,
  webApis: settings.webApis,
  nodeApis: settings.nodeApis,
  unsafeShadowrealm: settings.unsafeShadowrealm,
  immutableBuffers: settings.immutableBuffers,
  system: {
    mounts: mountsOf(settings),
    env: variablesOf(settings),
    entryPath: `/${basename(id)}`,
  },
});

export const createJob = async (
  project: Project,
  entry: Entry,
  onLookUp?: (path: string) => void,
): Promise<Job> => ({
  ...(await realmSettingsFor(project, entry, onLookUp)),
  entryId: entry.id,
  sources: { [entry.id]: entry.source },
});

// The parent's answers to what a child asks.

import type { ModuleFailure } from "../../../compiler/modules/host.js";
import type { RealmSettings, ServiceTable } from "../../job.js";
import { maxSourceLength } from "../../limits.js";
import { withNodeModules } from "./node-modules.js";
import { sleep } from "./sleep.js";
import { createSystemServices } from "./system/system.js";

export { describeFailure } from "./failure.js";

export const oversizedSource = (fileName: string): ModuleFailure => ({
  kind: "failure",
  reason: "refused",
  message: `'${fileName}' is longer than the limit of ${maxSourceLength} characters`,
  suggestion: "Split it into modules, or import its data from a data file",
});

const moduleServices = ({
  modules,
  onAudit,
}: RealmSettings): ServiceTable<"resolveModule" | "loadModule"> => ({
  async resolveModule(_call, request, importerId) {
    const resolution = await modules.resolve(request, importerId);
    const event = { kind: "import", target: request.specifier, importer: importerId } as const;
    if (resolution.kind === "module")
      await onAudit?.({ ...event, allowed: true, resolved: resolution.id });
    if (resolution.kind === "failure") {
      await onAudit?.({ ...event, allowed: false, reason: resolution.message });
    }
    return resolution;
  },

  loadModule(_call, id) {
    const loaded = modules.load(id);
    const isOversized = loaded.kind === "source" && loaded.text.length > maxSourceLength;
    return isOversized ? oversizedSource(loaded.fileName) : loaded;
  },
});

type FetchServices = ServiceTable<"checkFetch" | "fetch">;

/** Most runs never fetch, so that part loads on first use. */
const fetchServices = (settings: RealmSettings): FetchServices => {
  let loading: Promise<FetchServices> | null = null;
  const loaded = (): Promise<FetchServices> =>
    (loading ??= import("./fetch.js").then((part) => part.createFetchServices(settings)));
  return {
    checkFetch: async (call, url) => (await loaded()).checkFetch(call, url),
    fetch: async (call, request) => (await loaded()).fetch(call, request),
  };
};

/** The services of one run. */
export const createServices = (settings: RealmSettings): Partial<ServiceTable> => ({
  ...moduleServices(
    settings.nodeApis ? { ...settings, modules: withNodeModules(settings.modules) } : settings,
  ),
  ...((settings.nodeApis || settings.webApis) && createSystemServices(settings)),
  ...fetchServices(settings),
  sleep,
  ...settings.services,
});

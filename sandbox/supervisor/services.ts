// The parent's answers to what a child asks.

import type { ModuleFailure } from "../../compiler/modules/host.js";
import type { RealmSettings, Service } from "../job.js";
import { maxSourceLength } from "../limits.js";
import { loadService, resolveService, type ServiceFailure } from "../protocol.js";

export const oversizedSource = (fileName: string): ModuleFailure => ({
  kind: "failure",
  reason: "refused",
  message: `'${fileName}' is longer than the limit of ${maxSourceLength} characters`,
  suggestion: "Split it into modules, or import its data from a data file",
});

const resolveModule = async (
  { modules, onAudit }: RealmSettings,
  request: string,
): Promise<string> => {
  const { specifier, attributes, importerId } = JSON.parse(request);
  const resolution = await modules.resolve({ specifier, attributes }, importerId);
  const event = { kind: "import", target: specifier, importer: importerId } as const;
  if (resolution.kind === "module") onAudit?.({ ...event, allowed: true, resolved: resolution.id });
  if (resolution.kind === "failure") {
    onAudit?.({ ...event, allowed: false, reason: resolution.message });
  }
  return JSON.stringify(resolution);
};

const loadModule = ({ modules }: RealmSettings, id: string): string => {
  const loaded = modules.load(id);
  const isOversized = loaded.kind === "source" && loaded.text.length > maxSourceLength;
  return JSON.stringify(isOversized ? oversizedSource(loaded.fileName) : loaded);
};

/** The services of one run, by name. Most runs never fetch, so that part loads on first use. */
export const createServices = (settings: RealmSettings): ((name: string) => Service) => {
  const { services = {} } = settings;
  let fetching: Promise<Record<string, Service>> | null = null;
  const fetchService =
    (name: string): Service =>
    async (request, signal) => {
      fetching ??= import("../fetch/service.js").then((part) => part.createFetchServices(settings));
      return (await fetching)[name](request, signal);
    };
  return (name) => {
    if (name === resolveService) return (request) => resolveModule(settings, request);
    if (name === loadService) return (id) => loadModule(settings, id);
    if (Object.hasOwn(services, name)) return services[name];
    if (name === "fetch" || name === "fetch-check") return fetchService(name);
    throw new TypeError(`The host offers no '${name}'`);
  };
};

/** All that a program learns of a host's error: no stack, no other property. */
export const describeFailure = (thrown: unknown): ServiceFailure => {
  try {
    const { name, message } = Object(thrown) as Partial<Error>;
    return typeof message === "string"
      ? { name: typeof name === "string" ? name : "Error", message }
      : { name: "Error", message: String(thrown) };
  } catch {
    return { name: "Error", message: "The host threw a value that cannot be read" };
  }
};

// The host's half of `vi.mock`: wherever a mocked module is imported, a stand-in is linked.

import { basename, dirname, isAbsolute, join } from "node:path";
import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { checkSource } from "../../compiler/modules/graph.js";
import type {
  ImportRequest,
  LoadedModule,
  Resolution,
  SourceModule,
} from "../../compiler/modules/host.js";
import { compatFeatures } from "../../compiler/options.js";
import { isInNodeModules } from "../../project/modules/probe.js";
import { actualPrefix, mockingModule, toolModulePrefix } from "../../runtime/testing/modules.js";
import { withNodeModules } from "../../sandbox/host/services/node-modules.js";
import type { Job, JobModules } from "../../sandbox/job.js";
import { hoistMocks, type Hoisting } from "./hoist.js";

const hoistingId = "goccia:hoisting";
const testId = "goccia:test-file";

const quoted = (text: string): string => JSON.stringify(text);

const generated = (fileName: string, text: string): SourceModule => ({
  kind: "source",
  fileName,
  url: "",
  text,
  options: { sourceType: "module", compat: compatFeatures, strictTypes: false },
});

const checked = (source: SourceModule) => {
  try {
    return checkSource(source);
  } catch (error) {
    // The run reports it.
    if (error instanceof CompileError) return null;
    throw error;
  }
};

/** What `id` exports, as far as that shows without running it. */
const exportNamesOf = async (
  modules: JobModules,
  id: string,
  seen = new Set<string>(),
): Promise<string[]> => {
  if (seen.has(id)) return [];
  seen.add(id);
  const served = modules.load(id);
  const loaded = served.kind === "batch" ? served.modules[0].loaded : served;
  if (loaded.kind === "values") return [...loaded.exportNames];
  if (loaded.kind !== "source") return ["default"];
  if (loaded.commonJs) return ["default", ...loaded.commonJs.exportNames];
  const record = checked(loaded)?.record;
  if (record === undefined) return [];
  const names = [...record.localExports, ...record.indirectExports].map(
    ({ exportName }) => exportName,
  );
  for (const index of record.starExports) {
    const found = await modules.resolve(record.requests[index], id);
    if (found.kind === "module") names.push(...(await exportNamesOf(modules, found.id, seen)));
  }
  return names;
};

const standInText = (specifier: string, key: string, names: readonly string[]): string =>
  [
    `import { exportsOf } from ${quoted(mockingModule)};`,
    `const [mock] = await exportsOf(${quoted(specifier)}, ${quoted(key)});`,
    ...[...new Set(names)].map(
      (name, index) =>
        `const value${index} = mock[${quoted(name)}]; export { value${index} as ${quoted(name.toWellFormed())} };`,
    ),
  ].join("\n");

/** A module that does not exist is known by its name. */
const keyOf = (specifier: string, found: Resolution): string =>
  found.kind === "module" ? found.id : specifier;

const withStandIns = async (
  job: Job,
  { calls, steps }: Hoisting,
): Promise<Pick<Job, "modules" | "services">> => {
  const real = job.nodeApis ? withNodeModules(job.modules) : job.modules;
  const fromTest = (specifier: string) => real.resolve({ specifier, attributes: {} }, job.entryId);
  const own = new Map<string, LoadedModule>([
    [
      hoistingId,
      generated(
        hoistingId,
        `import { hoist } from "${mockingModule}"; import * as test from "${testId}"; await hoist(async () => { ${steps.join(" ")} });`,
      ),
    ],
    [
      mockingModule,
      {
        kind: "values",
        fileName: mockingModule,
        exportNames: ["hoist", "exportsOf"],
        values: toolModulePrefix + mockingModule,
      },
    ],
  ]);

  const standInFor = async (
    specifier: string,
    key: string,
    hasFactory: boolean,
    found: Resolution,
  ): Promise<string> => {
    const realId = found.kind === "module" ? found.id : null;
    if (!hasFactory && realId !== null && isAbsolute(realId)) {
      const written = await fromTest(join(dirname(realId), "__mocks__", basename(realId)));
      if (written.kind === "module") return written.id;
    }
    const id = `goccia:mock of ${key}`;
    const keys = calls.flatMap((call) => (call.specifier === specifier ? call.keys : []));
    const names = realId === null ? [] : await exportNamesOf(real, realId);
    own.set(id, generated(id, standInText(specifier, key, [...names, ...keys])));
    return id;
  };

  const standIns = new Map<string, string>();
  const mock = async (
    specifier: string,
    key: string | null,
    hasFactory: boolean,
  ): Promise<void> => {
    const found = await fromTest(specifier);
    if (key === null) standIns.delete(keyOf(specifier, found));
    else standIns.set(keyOf(specifier, found), await standInFor(specifier, key, hasFactory, found));
  };
  for (const { specifier, member, hasFactory } of calls)
    if (member !== "doMock")
      await mock(specifier, member === "mock" ? specifier : null, hasFactory);

  // After a reset each of the project's files has a new id, and so is evaluated anew.
  let resets = 0;
  const renewed = (found: Resolution): Resolution =>
    resets > 0 && found.kind === "module" && isAbsolute(found.id) && !isInNodeModules(found.id)
      ? { ...found, id: `${found.id}?reset=${resets}` }
      : found;
  const firstIdOf = (id: string): string => id.replace(/\?reset=\d+$/, "");

  const modules: JobModules = {
    load: (id) => own.get(id) ?? real.load(firstIdOf(id)),
    async resolve(request: ImportRequest, importerId) {
      const { specifier } = request;
      if (specifier === testId) return { kind: "module", id: job.entryId };
      if (own.has(specifier)) return { kind: "module", id: specifier };
      if (specifier.startsWith(actualPrefix))
        return renewed(await fromTest(specifier.slice(actualPrefix.length)));
      const found = await real.resolve(request, firstIdOf(importerId));
      const id = request.isRequire ? undefined : standIns.get(keyOf(specifier, found));
      return id === undefined || id === importerId ? renewed(found) : { kind: "module", id };
    },
  };
  const services: Job["services"] = {
    ...job.services,
    mockModule: (_call, specifier, key, hasFactory) => mock(specifier, key, hasFactory),
    resetModules: () => void resets++,
  };
  return { modules, services };
};

export const withMocks = async (job: Job): Promise<Job> => {
  const source = job.sources?.[job.entryId];
  const module = source && checked(source);
  if (!module) return job;
  const hoisting = hoistMocks(module);
  const mocking = await withStandIns(job, hoisting);
  if (hoisting.steps.length === 0) return { ...job, ...mocking };
  // The file has passed the check under its own options, so only our additions use these two forms.
  const options = {
    ...source.options,
    sourceType: "module",
    compat: [...source.options.compat, "var", "function", "asi"],
  } as const;
  const text = hoisting.text.replace(
    /^\uFEFF?(?:#!.*\n)?/,
    (start) => `${start}import "${hoistingId}"; `,
  );
  return {
    ...job,
    ...mocking,
    sources: { ...job.sources, [job.entryId]: { ...source, text, options } },
  };
};

// `goccia diff --bundles`, for a program on disk.

import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import type { ModuleHost } from "../../compiler/modules/host.js";
import type { Project } from "../../project/project.js";
import type { Job, Runner } from "../../sandbox/job.js";
import { bundleForms, jobOfForm, type BundleForm } from "./bundle-forms.js";
import {
  firstDifference,
  observe,
  outlineOf,
  type Difference,
  type Observation,
} from "./compare.js";

/** Node's modules stay imports, for the sandbox to give or refuse as it does the source. */
const hostOf = (project: Project, { entryId, sources }: Job): ModuleHost =>
  project.createHost(entryId, {
    sources,
    isExternal: (specifier) => specifier.startsWith("node:"),
  });

export const differenceOfBundles = async (
  project: Project,
  runner: Runner,
  job: Job,
  reference: Observation,
): Promise<{ ways: string[]; difference: Difference } | null> => {
  const source = {
    entryId: job.entryId,
    host: hostOf(project, job),
    functionConstructor: job.functionConstructor,
  };
  const outlineOfForm = async (form: BundleForm): Promise<Observation> => {
    try {
      const { lines, error } = await observe(runner, jobOfForm(form, source, job), "js");
      return outlineOf(lines, error?.type);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return outlineOf([`(no bundle) ${error.message}`], undefined);
    }
  };
  const outlines = await Promise.all(bundleForms.map(outlineOfForm));
  const difference = firstDifference([
    outlineOf(reference.lines, reference.error?.type),
    ...outlines,
  ]);
  return difference && { ways: [reference.mode, ...bundleForms], difference };
};

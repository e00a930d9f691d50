import { resolve } from "node:path";
import type { FileCoverageData } from "istanbul-lib-coverage";
import type { SourceModule } from "../../compiler/modules/host.js";
import type { Counts } from "../../runtime/coverage/coverage.realm.js";
import type { Runner } from "../../sandbox/job.js";
import { observeSources } from "../batch/source-texts.js";
import { fileCoverageOf, type FileCounts } from "./file-coverage.js";

export interface Coverage {
  readonly files: readonly FileCoverageData[];
  /** By each file's `path`. */
  readonly texts: ReadonlyMap<string, string>;
  /** The names of files that ran, but nest too deeply to be reported. */
  readonly tooDeep: readonly string[];
}

export interface CoveringRunner extends Runner {
  /** The files named in `leftOut` count only if there are no others. */
  coverage(leftOut?: readonly string[]): Coverage;
}

/** A runner that adds up what ran in all of its jobs. */
export const withCoverage = (runner: Runner): CoveringRunner => {
  // By absolute path: one file may be shown under two names, as an entry and as an import.
  const files = new Map<string, FileCounts>();
  const noteSource = (source: SourceModule): void => {
    if (source.packageName !== undefined || source.fileName.startsWith("goccia:")) return;
    const path = resolve(source.fileName);
    if (!files.has(path)) files.set(path, { path, source, slots: [] });
  };

  return {
    session: (settings) => runner.session(settings),
    close: () => runner.close(),

    async run(job) {
      const extensions = { ...job.extensions, coverage: null };
      const outcome = await runner.run(
        observeSources({ ...job, coverage: true, extensions }, noteSource),
      );
      for (const [fileName, counts] of Object.entries((outcome.reports.coverage ?? {}) as Counts)) {
        const slots = files.get(resolve(fileName))?.slots ?? [];
        for (const [slot, count] of Object.entries(counts)) {
          slots[Number(slot)] = (slots[Number(slot)] ?? 0) + count;
        }
      }
      return outcome;
    },

    coverage(leftOut = []) {
      const paths = new Set(leftOut.map((fileName) => resolve(fileName)));
      const others = [...files.values()].filter(({ path }) => !paths.has(path));
      const shown = others.length > 0 ? others : [...files.values()];
      const tooDeep: string[] = [];
      const coverages = shown.flatMap((file) => {
        const coverage = fileCoverageOf(file);
        if (coverage === null && file.slots.length > 0) tooDeep.push(file.source.fileName);
        return coverage ?? [];
      });
      const texts = new Map(shown.map(({ path, source }) => [path, source.text]));
      return { files: coverages, texts, tooDeep };
    },
  };
};

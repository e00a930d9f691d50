import { resolve } from "node:path";
import type { SourceModule } from "../../compiler/modules/host.js";
import type { Counts } from "../../runtime/coverage/coverage.realm.js";
import type { Runner } from "../../sandbox/job.js";
import { observeSources } from "../batch/source-texts.js";
import { printable } from "../../cli/colour.js";
import type { Settings } from "../../project/options/settings.js";
import { fileCoverageOf, type FileCounts } from "./file-coverage.js";
import { writeCoverage } from "../../cli/coverage/reports.js";

export interface CoveringRunner extends Runner {
  /**
   * Prints the table to `stream`, and writes the report that the settings ask for.
   * The files named in `leftOut` are shown only if there are no others.
   */
  report(settings: Settings, stream?: NodeJS.WriteStream, leftOut?: readonly string[]): void;
}

/** A runner that adds up what ran in all of its jobs. */
export const withCoverage = (runner: Runner): CoveringRunner => {
  // By absolute path: one file may be shown under two names, as an entry and as an import.
  const files = new Map<string, FileCounts>();
  const noteSource = (source: SourceModule): void => {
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

    report(settings, stream = process.stdout, leftOut = []) {
      const paths = new Set(leftOut.map((fileName) => resolve(fileName)));
      const others = [...files.values()].filter(({ path }) => !paths.has(path));
      const shown = others.length > 0 ? others : [...files.values()];
      const coverages = shown.flatMap((file) => {
        const coverage = fileCoverageOf(file);
        if (coverage === null && file.slots.length > 0) {
          const name = printable(file.source.fileName);
          process.stderr.write(
            `Warning: ${name} nests too deeply for its coverage to be reported\n`,
          );
        }
        return coverage ?? [];
      });
      writeCoverage(coverages, (path) => files.get(path)!.source.text, settings, stream);
    },
  };
};

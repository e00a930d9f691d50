import { suggestionForGlobal } from "../../compiler/globals.js";
import type { SourceModule } from "../../compiler/modules/host.js";
import { formatStack } from "../../runtime/engine/stack-traces.js";
import type { Thrown } from "../../runtime/testing/events.js";
import type { Job, ProgramError } from "../../sandbox/job.js";

/** The same job, telling `listener` of each source module that it reads. */
export const observeSources = (job: Job, listener: (source: SourceModule) => void): Job => {
  Object.values(job.sources ?? {}).forEach((source) => listener(source));
  return {
    ...job,
    modules: {
      resolve: (request, importerId) => job.modules.resolve(request, importerId),
      load(id) {
        const loaded = job.modules.load(id);
        const files = loaded.kind === "batch" ? loaded.modules.map((one) => one.loaded) : [loaded];
        for (const file of files) if (file.kind === "source") listener(file);
        return loaded;
      },
    },
  };
};

/** The texts that one job ran, for the code frames of errors that it caught. */
export class SourceTexts {
  readonly #texts = new Map<string, string>();

  observe(job: Job): Job {
    return observeSources(job, ({ fileName, text }) => this.#texts.set(fileName, text));
  }

  locate({ type, message, frames }: Thrown): ProgramError {
    const place = frames.at(0);
    const missingName = type === "ReferenceError" && /^(\S+) is not defined$/.exec(message)?.[1];
    return {
      type,
      message,
      fileName: place?.fileName ?? null,
      line: place?.line ?? null,
      column: place?.column ?? null,
      suggestion: missingName ? suggestionForGlobal(missingName) : null,
      stack: formatStack(`${type}: ${message}`, frames),
      phase: "runtime",
      sourceText: (place && this.#texts.get(place.fileName)) ?? null,
    };
  }
}

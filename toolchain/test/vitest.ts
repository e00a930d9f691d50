// What a test file's job needs for Vitest's module mocks and snapshots. Each loads on first use.

import type { Settings } from "../../project/options/settings.js";
import type { Job } from "../../sandbox/job.js";
import type { Snapshots } from "./snapshots.js";

const usesMocks =
  /\bvi(?:test)?\s*\.\s*(?:mock|doMock|doUnmock|resetModules|hoisted|importActual|importMock)\b/;

interface Equipped {
  readonly job: Job;
  finish(hasAllPassed: boolean): Promise<void>;
}

export const equipForVitest = async (job: Job, { update }: Settings): Promise<Equipped> => {
  const source = job.sources?.[job.entryId];
  if (source === undefined) return { job, finish: async () => {} };
  const isInCi = !["", "0", "false"].includes(process.env.CI ?? "");
  let opening: Promise<Snapshots> | undefined;
  const snapshots = (): Promise<Snapshots> =>
    (opening ??= import("./snapshots.js").then(
      (part) => new part.Snapshots(job.entryId, source, update ? "all" : isInCi ? "none" : "new"),
    ));

  const mocked = usesMocks.test(source.text)
    ? await (await import("./mocks.js")).withMocks(job)
    : job;
  return {
    job: {
      ...mocked,
      services: {
        ...mocked.services,
        matchSnapshot: async (_call, request) => (await snapshots()).match(request),
      },
    },
    finish: async (hasAllPassed) =>
      void ((opening || update) && (await snapshots()).save(hasAllPassed)),
  };
};

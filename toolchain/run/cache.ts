// `--cache`: a program as it was compiled, beside what each of its imports led to. Every one of
// those is looked up again, so whatever would change the program, a config too, is noticed.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { SourceModule } from "../../compiler/modules/host.js";
import { writeFileAtomically } from "../../project/files/write.js";
import { distributionFolder } from "../../project/installation/paths.js";
import type { CompiledModule, Job, JobModules, Runner } from "../../sandbox/job.js";

type Question =
  readonly ["load", string] | readonly ["resolve", ...Parameters<JobModules["resolve"]>];

interface Stored {
  /** Of all else that decides how the program is compiled. */
  readonly settings: string;
  /** Each with the digest of its answer. */
  readonly questions: readonly (readonly [Question, string])[];
  readonly compiled: readonly CompiledModule[];
}

const digestOf = (data: string | Buffer): string => createHash("sha256").update(data).digest("hex");
const digestOfData = (data: unknown): string => digestOf(JSON.stringify(data));

const settingsOf = ({ sources, limits, completion = [], nodeApis }: Job): string => {
  const compiler = digestOf(readFileSync(join(distributionFolder, "packed/child.js")));
  const treatment = [limits.maxInstructions > 0, completion.length > 0, nodeApis];
  return digestOfData([compiler, sources, treatment]);
};

/** A file is a digest and then its JSON. One that is missing or damaged is simply made again. */
const read = (path: string): Stored | null => {
  try {
    const bytes = readFileSync(path);
    const body = bytes.subarray(bytes.indexOf("\n") + 1);
    return bytes.indexOf(digestOf(body)) === 0 ? JSON.parse(body.toString()) : null;
  } catch {
    return null;
  }
};

const write = (path: string, stored: Stored): void => {
  const body = JSON.stringify(stored);
  writeFileAtomically(path, `${digestOf(body)}\n${body}`);
};

/** The program's sources, which errors show. Null if anything has changed. */
const confirm = async (
  { questions }: Stored,
  modules: JobModules,
): Promise<Job["sources"] | null> => {
  const sources: Record<string, SourceModule> = {};
  for (const [question, digest] of questions) {
    if (question[0] === "resolve") {
      if (digestOfData(await modules.resolve(question[1], question[2])) !== digest) return null;
      continue;
    }
    const answer = modules.load(question[1]);
    if (digestOfData(answer) !== digest) return null;
    const all = answer.kind === "batch" ? answer.modules : [{ id: question[1], loaded: answer }];
    for (const { id, loaded } of all) if (loaded.kind === "source") sources[id] = loaded;
  }
  return sources;
};

const noting = (modules: JobModules, questions: [Question, string][]): JobModules => {
  const note = <Answer>(question: Question, answer: Answer): Answer => {
    questions.push([question, digestOfData(answer)]);
    return answer;
  };
  return {
    load: (id) => note(["load", id], modules.load(id)),
    resolve: async (...request) => note(["resolve", ...request], await modules.resolve(...request)),
  };
};

/** What a script declares decides how later code is compiled, so only modules are kept. */
const isWorthKeeping = ({ compiled, journal, sources, entryId }: Job): boolean =>
  !compiled && !journal && sources?.[entryId]?.options.sourceType === "module";

export const withCache = (runner: Runner, folder: string): Runner => ({
  session: (settings) => runner.session(settings),
  close: () => runner.close(),

  async run(job) {
    if (!isWorthKeeping(job)) return runner.run(job);
    const path = join(folder, `${digestOfData([job.entryId, job.mode]).slice(0, 32)}.compiled`);
    const settings = settingsOf(job);
    const stored = read(path);
    const sources = stored?.settings === settings && (await confirm(stored, job.modules));
    if (sources) {
      const { compiled } = stored;
      const all = { ...sources, ...job.sources };
      return runner.run({ ...job, sources: all, compiled, compiledFor: job.mode });
    }
    const questions: [Question, string][] = [];
    const modules = noting(job.modules, questions);
    const outcome = await runner.run({ ...job, modules, keepsCompiled: true });
    if (outcome.compiled) write(path, { settings, questions, compiled: outcome.compiled });
    return outcome;
  },
});

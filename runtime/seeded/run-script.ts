// `runScript`: another program, in a realm of its own, on these files or on a choice of them.

import type { Host } from "../engine/contract.js";
import { diffFormats, type EncodedFiles, type ScriptAnswer } from "./contract.js";
import { pathsWithin, type System } from "./system.js";

export type Seed =
  string | { from?: string; to?: string; path?: string; text?: string; base64?: string };

export interface ScriptOptions {
  /** Whether it gets only `seed`, and its changes are dropped. */
  readonly sandbox?: boolean;
  readonly seed?: Seed | readonly Seed[];
  readonly diff?: boolean;
  readonly diffFormat?: string;
  readonly diffMetadata?: boolean;
}

export interface ScriptResult extends Omit<ScriptAnswer, "changes" | "result"> {
  readonly ok: boolean;
  readonly exitCode: number;
  readonly result: unknown;
}

export type RunScript = (path: string, options?: ScriptOptions) => ScriptResult;

const copyOf = ({ fs, path }: System, from: string, to: string): [string, string][] => {
  const target = to.endsWith("/") && fs.statSync(from).isFile() ? to + path.basename(from) : to;
  return pathsWithin(fs, from).map((below) => [
    path.join(path.resolve(target), below),
    below.endsWith("/") ? "" : fs.readFileSync(from + below, "base64"),
  ]);
};

const filesOf = (system: System, seed: Seed): [string, string][] => {
  if (typeof seed === "string") return copyOf(system, seed, seed);
  const { from, to, path, text, base64 } = Object(seed);
  if (typeof from === "string") return copyOf(system, from, `${to ?? from}`);
  if (typeof path !== "string" || typeof (text ?? base64) !== "string")
    throw new TypeError("A seed is a path, { from, to }, { path, text } or { path, base64 }");
  return [[system.path.resolve(path), base64 ?? system.Buffer.from(text).toString("base64")]];
};

/** Removals first, since a file may have become a folder. */
const adopt = ({ fs }: System, changes: ScriptAnswer["changes"]): void => {
  const all = Object.entries(changes);
  for (const [path, content] of all)
    if (content === null) fs.rmSync(path, { recursive: true, force: true });
  for (const [path, content] of all) {
    if (content === null) continue;
    if (path.endsWith("/")) fs.mkdirSync(path, { recursive: true });
    else fs.writeFileSync(path, content, "base64");
  }
};

const unstarted = (error: string): ScriptAnswer => ({
  failureKind: "script-error",
  stdout: "",
  stderr: `${error}\n`,
  error,
  result: null,
  diff: null,
  changes: {},
});

export const createRunScript = (host: Host, system: System): RunScript => {
  const answerFor = (path: string, options: ScriptOptions): ScriptAnswer => {
    const { sandbox, seed = [], diff, diffFormat: wanted = "json", diffMetadata } = options;
    const diffFormat = diffFormats.find((format) => format === wanted);
    if (diffFormat === undefined) throw new TypeError("'diffFormat' is 'json' or 'unified'");
    if (diffMetadata) throw new TypeError("There is no 'diffMetadata': a diff is of content alone");
    let files: EncodedFiles;
    try {
      const seeds = sandbox ? [seed].flat() : ["/"];
      files = Object.fromEntries(seeds.flatMap((each) => filesOf(system, each)));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "ENOENT") return unstarted(message);
      throw error;
    }
    const request = {
      path: system.path.resolve(path),
      files,
      diffFormat: diff ? diffFormat : null,
    };
    return host.call("runScript", request);
  };

  return (path, options = {}) => {
    const { changes, result, ...answer } = answerFor(path, options);
    if (!options.sandbox) adopt(system, changes);
    const ok = answer.failureKind === "none";
    return { ok, exitCode: ok ? 0 : 1, ...answer, result: JSON.parse(result ?? "null") };
  };
};

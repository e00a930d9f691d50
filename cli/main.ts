import { fstatSync } from "node:fs";
import { statusOf } from "../project/files/paths.js";
import { parseCommandLine } from "./command-line.js";
import { commands } from "../project/options/commands.js";
import { Project } from "../project/project.js";
import { exitStatus } from "./exit-status.js";

/** What `commands/<name>.ts` exports as `execute`. It gives the exit status. */
export type Execute = (operands: readonly string[], project: Project) => Promise<number>;

const hasInput = (): boolean => {
  const status = fstatSync(0);
  return status.isFIFO() || status.isFile();
};

const isFileName = (word: string): boolean =>
  /[./\\]/.test(word) || statusOf(word)?.isFile() === true;

/** `goccia main.ts` runs the file, so that `#!/usr/bin/env goccia` works. So does a pipe into bare `goccia`. */
const withCommand = (words: readonly string[]): readonly string[] => {
  const [first] = words;
  const isOwnFlag = (word: string): boolean => /^(?:-[hv]|--help|--version)$/.test(word);
  const isCommand = (word: string): boolean => word === "help" || Object.hasOwn(commands, word);
  const runs =
    first === undefined
      ? hasInput()
      : first.startsWith("-")
        ? !isOwnFlag(first) && !words.some(isCommand)
        : !isCommand(first) && isFileName(first);
  return runs ? ["run", ...words] : words;
};

const dispatch = async (words: readonly string[]): Promise<number> => {
  const line = parseCommandLine(withCommand(words));
  if (typeof line === "number") return line;
  const { execute }: { execute: Execute } = await import(`./commands/${line.command}.js`);
  return execute(line.operands, new Project(line));
};

const report = async (error: unknown): Promise<number> => {
  const { reportFailure } = await import("./report-failure.js");
  return reportFailure(error);
};

const abort = async (error: unknown): Promise<never> => process.exit(await report(error));

/** A reader that has seen enough, such as `head`, is no failure. */
const onOutputError = (error: NodeJS.ErrnoException): void => {
  if (error.code === "EPIPE") process.exit(process.exitCode ?? exitStatus.success);
  void abort(error);
};

export const main = async (words: readonly string[]): Promise<void> => {
  process.on("uncaughtException", abort);
  process.stdout.on("error", onOutputError);
  // With standard error gone, there is nowhere to say so.
  process.stderr.on("error", () => {});
  process.exitCode = await dispatch(words).catch(report);
};

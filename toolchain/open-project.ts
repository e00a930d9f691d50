// Reads the options of a public function as the command line that they stand for.

import { standardInput } from "../project/entry.js";
import type { CommandName } from "../project/options/commands.js";
import type { Flag } from "../project/options/flag.js";
import { allFlags, namesOf } from "../project/options/flags.js";
import type { Assignment } from "../project/options/settings.js";
import { didYouMean, showValue, wrongValue } from "../project/options/wrong-value.js";
import { Project, type CommandLine } from "../project/project.js";
import { commandLineOnly } from "./options.js";

const refuse = (message: string, suggestion: string | null = null): never => {
  throw new TypeError(suggestion === null ? message : `${message}. ${suggestion}`);
};

const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const camelCase = (name: string): string =>
  name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

const flagsByOption = (isOffered: (flag: Flag) => boolean): Map<string, Flag> =>
  new Map(
    allFlags
      .filter(isOffered)
      .flatMap((flag) => namesOf(flag).map((name) => [camelCase(name), flag] as const)),
  );

/** Pairs such as `name=path` may also come as an object. */
const itemsOf = (name: string, { list, type }: Flag, value: unknown): readonly unknown[] => {
  if (!list) return [value];
  if (Array.isArray(value)) return value;
  if (!isRecord(value) || !type.placeholder?.includes("=")) {
    return refuse(`The option '${name}' must be an array, not ${showValue(value)}`);
  }
  return Object.entries(value).map(([key, text]) =>
    typeof text === "string"
      ? `${key}=${text}`
      : refuse(
          `The option '${name}.${key}' must be the text that follows '=', not ${showValue(text)}`,
        ),
  );
};

const assignmentsOf = (name: string, flag: Flag, given: unknown): Assignment[] => {
  const items = itemsOf(name, flag, given);
  // An empty list still overrules a config's.
  if (items.length === 0) return [{ flag, value: undefined }];
  const subject = flag.list ? `Each item of the option '${name}'` : `The option '${name}'`;
  return Array.from(items, (item) => ({
    flag,
    value:
      flag.type.fromConfig(item, process.cwd()) ?? refuse(...wrongValue(subject, [flag], item)),
  }));
};

const pathsIn = (name: string, value: unknown): readonly string[] => {
  if (!Array.isArray(value)) {
    return refuse(`The option '${name}' must be an array of paths, not ${showValue(value)}`);
  }
  return Array.from(value, (path: unknown) =>
    typeof path === "string" && path !== "" && path !== standardInput
      ? path
      : refuse(`Each item of the option '${name}' must be a path, not ${showValue(path)}`),
  );
};

/** A function that takes flags as its options. */
interface Caller {
  readonly name: string;
  readonly isOffered: (flag: Flag) => boolean;
  /** The options that it reads itself. */
  readonly ownOptions: readonly string[];
}

/** Throws a TypeError for wrong options. */
export const readOptions = (
  { name: caller, isOffered, ownOptions }: Caller,
  options: unknown,
): Pick<CommandLine, "assignments" | "config"> => {
  if (!isRecord(options))
    return refuse(`${caller}() takes an object of options, not ${showValue(options)}`);
  const { config, ...others } = options;
  const flags = flagsByOption(isOffered);
  const assignments = Object.entries(others).flatMap(([name, value]) => {
    if (ownOptions.includes(name)) return [];
    const flag = flags.get(name);
    if (flag !== undefined) return value === undefined ? [] : assignmentsOf(name, flag, value);
    const suggestion = flags.has(camelCase(name))
      ? `Did you mean '${camelCase(name)}'?`
      : didYouMean(name, [...ownOptions, "config", ...flags.keys()]);
    return refuse(`${caller}() has no option '${name}'`, suggestion);
  });
  if (config !== undefined && config !== false && typeof config !== "string") {
    return refuse(`The option 'config' must be a path or false, not ${showValue(config)}`);
  }
  return { assignments, config };
};

/** `operandsName` is the option that holds the command's operands. */
export const openProject = (
  command: CommandName,
  operandsName: string,
  options: object,
  defaultOperands?: readonly string[],
): { project: Project; operands: readonly string[] } => {
  const isOffered = ({ name, commands }: Flag): boolean =>
    commands.includes(command) && !commandLineOnly.some((excluded) => excluded === name);
  const line = readOptions({ name: command, isOffered, ownOptions: [operandsName] }, options);
  const operands = pathsIn(operandsName, Reflect.get(options, operandsName) ?? defaultOperands);
  return { project: new Project({ ...line, command, operands }), operands };
};

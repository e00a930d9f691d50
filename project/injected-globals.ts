import { isGlobalName } from "../compiler/globals.js";
import { decode } from "../runtime/shim/wire/index.js";
import { dataFileOf } from "./modules/data-file.js";
import { dataReader } from "./modules/data-reader.js";
import { displayPath } from "./files/paths.js";
import { readBytes } from "./files/text.js";
import { flags } from "./options/flags.js";
import type { Assignment, Settings } from "./options/settings.js";
import type { Pair } from "./options/value-types.js";
import { showValue } from "./options/wrong-value.js";
import { UsageError } from "./usage-error.js";

type Definition = readonly [name: string, value: unknown];

const fromPair = ({ name, value }: Pair): Definition => {
  try {
    return [name, JSON.parse(value)];
  } catch {
    throw new UsageError(
      `The value of --global ${name} is not JSON: ${value}`,
      `A string needs double quotes that reach goccia: --global '${name}=${JSON.stringify(value)}'`,
    );
  }
};

const readData = (path: string): unknown => {
  const { parseDataFile, DataError } = dataReader();
  try {
    return decode(parseDataFile(dataFileOf(readBytes(path), path)));
  } catch (error) {
    throw error instanceof DataError ? new UsageError(error.message) : error;
  }
};

/** `what` is what the file's keys name. */
export const entriesOfFile = (path: string, what: string): Definition[] => {
  const root = readData(path);
  if (typeof root === "object" && root !== null && !Array.isArray(root))
    return Object.entries(root);
  throw new UsageError(
    `'${displayPath(path)}' must hold an object of ${what}, not ${showValue(root)}`,
  );
};

const definitionsOf = ({ flag, value }: Assignment): Definition[] => {
  if (value === undefined) return [];
  if (flag === flags.global) return [fromPair(value as Pair)];
  return flag === flags.globals ? entriesOfFile(value as string, "globals") : [];
};

/** What `--global` and `--globals` define. A later one replaces an earlier one, never a built-in. */
export const injectedGlobals = (settings: Settings): Record<string, unknown> => {
  const definitions = settings.layers.flat().flatMap(definitionsOf);
  const builtIn = definitions.find(([name]) => isGlobalName(name, settings.language.compat));
  if (builtIn === undefined) return Object.fromEntries(definitions);
  throw new UsageError(
    `Cannot define the global '${builtIn[0]}': it is a built-in`,
    "Give it another name",
  );
};

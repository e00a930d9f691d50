// What `--mount` and `--env` show a program of its host.

import { posix, resolve } from "node:path";
import { displayPath, statusOf } from "./files/paths.js";
import type { Settings } from "./options/settings.js";
import type { Pair } from "./options/value-types.js";
import { UsageError } from "./usage-error.js";

const mountOf = ({ name, value, folder }: Pair): [string, string] => {
  const path = resolve(folder, value);
  if (!name.startsWith("/")) {
    throw new UsageError(
      `--mount has '${name}', which is not an absolute path`,
      `Write --mount=${posix.resolve("/", name)}=${value}`,
    );
  }
  if (!statusOf(path)?.isDirectory())
    throw new UsageError(`--mount has '${displayPath(path)}', which is not a folder`);
  return [name, path];
};

export const mountsOf = ({ mount }: Settings): Record<string, string> =>
  Object.fromEntries(mount.map(mountOf));

export const variablesOf = ({ env }: Settings): Record<string, string> =>
  Object.fromEntries(env.map(({ name, value }) => [name, value]));

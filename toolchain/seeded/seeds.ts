// `--seed` and `--seed-config`: the files that a run starts with, copied before it does.

import { lstatSync, readdirSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import { attempt, FileError } from "../../project/files/file-error.js";
import { displayPath } from "../../project/files/paths.js";
import { readBytes, readText } from "../../project/files/text.js";
import type { Settings } from "../../project/options/settings.js";
import { UsageError } from "../../project/usage-error.js";
import { megabyte } from "../../sandbox/limits.js";

/** By absolute path. One that ends in `/` is a folder. */
export type Files = Map<string, Uint8Array>;

/** All of it is held in memory. */
const mostBytes = 256 * megabyte;

const parentsOf = (path: string): string[] =>
  [...path.slice(1, -1).matchAll(/\//g)].map(({ index }) => path.slice(0, index + 2));

/** With the folders on its way, and in the place of a file that has the name of one of them. */
export const place = (files: Files, path: string, content: Uint8Array): void => {
  for (const folder of parentsOf(path)) {
    files.delete(folder.slice(0, -1));
    files.set(folder, new Uint8Array());
  }
  if (path !== "/") files.set(path, content);
};

class Seeder {
  readonly files: Files = new Map();
  #size = 0;

  /** A link is refused, since it could bring in what lies outside the seed. */
  copy(from: string, to?: string): void {
    const status = attempt("read", from, () => lstatSync(from));
    if (status.isSymbolicLink())
      throw new FileError("unreadable", from, "it is a symbolic link", "Seed what it leads to");
    if (status.isDirectory()) {
      const folder = posix.join("/", to ?? "", "/");
      place(this.files, folder, new Uint8Array());
      for (const name of attempt("read", from, () => readdirSync(from)))
        this.copy(join(from, name), folder + name);
      return;
    }
    if (!status.isFile()) throw new FileError("unreadable", from, "it is no file and no folder");
    if ((this.#size += status.size) > mostBytes)
      throw new UsageError(`The seeds are larger than ${mostBytes / megabyte} MB`, "Use --mount");
    const isInFolder = to === undefined || to.endsWith("/");
    this.write(isInFolder ? (to ?? "") + basename(from) : to, readBytes(from));
  }

  write(path: string, content: Uint8Array): void {
    const target = posix.resolve("/", path);
    if (target === "/" || this.files.has(`${target}/`))
      throw new UsageError(`A seed puts a file at '${target}', which is a folder`);
    place(this.files, target, content);
  }

  addConfig(path: string): void {
    const refuse = (need: string): never => {
      throw new UsageError(`The seed config '${displayPath(path)}' ${need}`);
    };
    const { text: json } = readText(path);
    let entries: unknown;
    try {
      entries = JSON.parse(json)?.files;
    } catch (error) {
      refuse(`is not JSON: ${(error as Error).message}`);
    }
    if (!Array.isArray(entries)) return refuse("needs an array 'files'");
    for (const [index, entry] of entries.entries()) {
      const { from, to, path: target, text, base64 } = Object(entry);
      const isInline = typeof target === "string";
      if (typeof from === "string" && typeof (to ?? "") === "string")
        this.copy(resolve(dirname(path), from), to ?? undefined);
      else if (isInline && typeof text === "string") this.write(target, Buffer.from(text));
      else if (isInline && typeof base64 === "string" && /^[A-Za-z\d+/\s]*={0,2}$/.test(base64))
        this.write(target, Buffer.from(base64, "base64"));
      else refuse(`needs { from, to }, { path, text } or { path, base64 } at files[${index}]`);
    }
  }
}

/** A later seed replaces the files of an earlier one, and the flags come after the configs. */
export const readSeeds = ({ seedConfig, seedPaths }: Settings): Files => {
  const seeder = new Seeder();
  for (const path of seedConfig) seeder.addConfig(path);
  for (const { from, to } of seedPaths) seeder.copy(from, to);
  return seeder.files;
};

// Which programs to check: each is a tsconfig.json or the defaults, and perhaps only some files.

import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { realPath, statusOf } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";
import { nearestTsconfig } from "../../toolchain/typescript/installation.js";
import type { Compiler } from "./compiler.js";

const require = createRequire(import.meta.url);

export interface Target {
  /** Null for the defaults. */
  readonly config: string | null;
  /** Null for all that the config names. */
  readonly files: readonly string[] | null;
}

/** TypeScript reports a config that is not well formed. */
export const referencesOf = (config: string): string[] => {
  const { text } = readText(config);
  if (!text.includes('"references"')) return [];
  try {
    const { references } = require("json5").parse(text) as { references: { path: string }[] };
    return references
      .map(({ path }) => resolve(dirname(config), path))
      .map((path) => (statusOf(path)?.isDirectory() ? join(path, "tsconfig.json") : path));
  } catch {
    return [];
  }
};

/** A config and those that it refers to. One that only refers to others has nothing to check. */
export const familyOf = (config: string, compiler: Pick<Compiler, "filesOf">): string[] => {
  const family = new Set([config]);
  // The set grows while it is read.
  for (const member of family) for (const other of referencesOf(member)) family.add(other);
  return [...family].filter(
    (member) => referencesOf(member).length === 0 || compiler.filesOf(member).length > 0,
  );
};

export const isDeclaration = (path: string): boolean => /\.d\.(?:[cm]?|\w+\.)ts$/.test(path);

/** Of a folder's files, those that its config leaves out stay out, unless it leaves out all. */
const targetsOfFiles = (paths: readonly string[], compiler: Compiler): Target[] => {
  const groups = new Map<string | undefined, string[]>();
  for (const path of paths) {
    const config = nearestTsconfig(dirname(path));
    if (!groups.has(config)) groups.set(config, []);
    groups.get(config)!.push(path);
  }
  return [...groups].flatMap(([nearest, members]): Target[] => {
    const wanted = new Set(members);
    const targets = (nearest ? familyOf(nearest, compiler) : []).flatMap((config) => {
      const named = compiler.filesOf(config).map((path) => resolve(path));
      const files = named.filter((path) => wanted.has(path) || isDeclaration(path));
      return files.some((path) => wanted.has(path)) ? [{ config, files }] : [];
    });
    return targets.length > 0 ? targets : [{ config: null, files: members }];
  });
};

const merged = (targets: readonly Target[]): Target[] =>
  [...new Set(targets.map(({ config }) => config))].map((config) => {
    const parts = targets.filter((target) => target.config === config).map(({ files }) => files);
    return {
      config,
      files: parts.includes(null) ? null : [...new Set(parts.flatMap((part) => part!))],
    };
  });

export const planTargets = async (
  operands: readonly string[],
  compiler: Compiler,
): Promise<Target[]> => {
  const whole = (config: string): Target[] =>
    familyOf(realPath(config), compiler).map((member) => ({ config: member, files: null }));
  const nearest = operands.length === 0 ? nearestTsconfig(process.cwd()) : undefined;
  if (nearest !== undefined) return whole(nearest);

  const { findFilesToCheck } = await import("./sources.js");
  const targets = (operands.length > 0 ? operands : ["."]).flatMap((operand) => {
    const own = extname(operand) === ".json" ? operand : join(operand, "tsconfig.json");
    if (own === operand || statusOf(own)?.isFile()) return whole(own);
    return targetsOfFiles(findFilesToCheck(operand), compiler);
  });
  return merged(targets);
};

// The project's own TypeScript. Up to 6 it is a library; from 7 it is a program with a client.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Span } from "../../compiler/syntax/ast.js";
import { ancestorsOf, realPath, statusOf } from "../../project/files/paths.js";
import { UsageError } from "../../project/usage-error.js";
import type { ProjectedFiles } from "./projected-files.js";

/** What TypeScript says of the text that it was given. */
export interface TypeDiagnostic extends Span {
  readonly path: string | undefined;
  readonly code: number;
  readonly message: string;
}

export interface Compiler {
  /** The files that a tsconfig.json names. */
  filesOf(config: string): readonly string[];
  check(config: string): TypeDiagnostic[];
  close(): void;
}

/** Gives a compiler that sees `files`. What it can keep from one call to the next, it keeps. */
export type StartCompiler = (files: ProjectedFiles) => Compiler;

export interface Installation {
  readonly folder: string;
  readonly version: string;
  readonly isLibrary: boolean;
  /** Whether it has all the syntax and the libraries that the projection and the globals use. */
  readonly isRecent: boolean;
}

export const findTypeScript = (start: string): Installation | null => {
  const manifest = ancestorsOf(start)
    .map((folder) => join(folder, "node_modules", "typescript", "package.json"))
    .find((path) => statusOf(path)?.isFile());
  if (manifest === undefined) return null;
  const [, version = "0.0"] = /"version":\s*"(.*?)"/.exec(readFileSync(manifest, "utf8")) ?? [];
  const [major, minor] = version.split(".").map(Number);
  const isRecent = major > 5 || (major === 5 && minor >= 4);
  return { folder: realPath(join(manifest, "..")), version, isLibrary: major < 7, isRecent };
};

export const loadCompiler = async (starts: readonly string[]): Promise<StartCompiler> => {
  const found = starts.map(findTypeScript).find((installation) => installation !== null);
  if (!found?.isRecent) {
    throw new UsageError(
      found
        ? `Checking types needs TypeScript 5.4 or later, and this project has ${found.version}`
        : "Checking types needs TypeScript, and this project has none",
      "Install it: npm install --save-dev typescript",
    );
  }
  return found.isLibrary
    ? (await import("./library-compiler.js")).loadLibrary(found)
    : (await import("./native-compiler.js")).loadNative(found);
};

// The project's own TypeScript. Up to 6 it is a library; from 7 it is a program with a client.

import type { Span } from "../../compiler/syntax/ast.js";
import { UsageError } from "../../project/usage-error.js";
import { findTypeScript } from "../../toolchain/typescript/installation.js";
import type { ProjectedFiles } from "../../toolchain/typescript/projected-files.js";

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

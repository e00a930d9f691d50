// TypeScript 7, through the client in its package. The compiler asks us for each file.

import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../project/usage-error.js";
import type { Installation } from "../../toolchain/typescript/installation.js";
import type { StartCompiler, TypeDiagnostic } from "./compiler.js";

interface NativeDiagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly code: number;
  readonly text: string;
  readonly messageChain?: readonly NativeDiagnostic[];
}

const stages = ["ConfigFileParsing", "Syntactic", "Program", "Global", "Semantic"] as const;
type Stage = (typeof stages)[number] | "Declaration";

interface Snapshot {
  getProjects(): readonly {
    readonly configFileName: string;
    readonly program: Record<`get${Stage}Diagnostics`, () => readonly NativeDiagnostic[]> & {
      getCompilerOptions(): { readonly declaration?: boolean; readonly composite?: boolean };
    };
  }[];
}

type Open = (changes: { openProjects: readonly string[] }) => Snapshot;

/** The part that we use. 7.0 has `updateSnapshot`, where later releases have `createSnapshot`. */
interface Client {
  parseConfigFile(path: string): { readonly fileNames: readonly string[] };
  readonly createSnapshot?: Open;
  readonly updateSnapshot: Open;
  close(): void;
}

const messageOf = ({ text, messageChain }: NativeDiagnostic, depth = 1): string =>
  [text, ...(messageChain ?? []).map((next) => messageOf(next, depth + 1))].join(
    `\n${"  ".repeat(depth)}`,
  );

const toTypeDiagnostic = (diagnostic: NativeDiagnostic): TypeDiagnostic => ({
  path: diagnostic.fileName || undefined,
  start: Math.max(diagnostic.pos, 0),
  end: Math.max(diagnostic.end, 0),
  code: diagnostic.code,
  message: messageOf(diagnostic),
});

export const loadNative = async ({ folder, version }: Installation): Promise<StartCompiler> => {
  const require = createRequire(join(folder, "package.json"));
  const { exports = {} } = require(join(folder, "package.json")) as {
    exports?: Record<string, string>;
  };
  const load = (name: string) => {
    const path = exports[`./${name}`] ?? exports[`./unstable/${name}`];
    if (typeof path === "string") return import(pathToFileURL(join(folder, path)).href);
    throw new UsageError(
      `TypeScript ${version} has no API that Goccia knows`,
      "Install one that has: npm install --save-dev typescript@7",
    );
  };
  const [{ API }, { serverFS }] = await Promise.all([load("sync"), load("fs")]);
  /** In 7.0 `undefined` leaves a question to the disk. */
  const onDisk: unknown = serverFS?.useOS;
  const others = ["directoryExists", "getAccessibleEntries", "realpath", "stat"];
  const unused = [...others, "writeFile", "removeFile"].map((name) => [name, onDisk]);

  return (files) => {
    const client: Client = new API({
      cwd: process.cwd(),
      fs: {
        ...(onDisk === undefined ? {} : Object.fromEntries(unused)),
        readFile: (path: string) => files.read(path) ?? onDisk,
        fileExists: (path: string) => files.isVirtual(path) || onDisk,
      },
    });
    return {
      filesOf: (config) => client.parseConfigFile(config).fileNames,
      check(config) {
        const changes = { openProjects: [config] };
        const snapshot = client.createSnapshot?.(changes) ?? client.updateSnapshot(changes);
        const projects = snapshot.getProjects();
        const { program } = projects.find((one) => one.configFileName === config) ?? projects[0];
        const { declaration, composite } = program.getCompilerOptions();
        const asked: readonly Stage[] =
          declaration || composite ? [...stages, "Declaration"] : stages;
        return asked.flatMap((stage) => program[`get${stage}Diagnostics`]()).map(toTypeDiagnostic);
      },
      close: () => client.close(),
    };
  };
};

// What `goccia init` adds to a project. It leaves all that is there.

import { join, resolve } from "node:path";
import { nearestConfig } from "../../project/config/discover.js";
import { FileError } from "../../project/files/file-error.js";
import { statusOf } from "../../project/files/paths.js";
import { encodeText, readText } from "../../project/files/text.js";
import type { FileToWrite } from "../../project/files/write.js";
import type { Settings } from "../../project/options/settings.js";
import { defaultCompilerOptions, globalsEntryFor } from "../../toolchain/typescript/defaults.js";

export interface Step {
  readonly path: string;
  /** Null if the file stays as it is. */
  readonly content: FileToWrite["content"] | null;
  /** What is added to a file that exists, or what it should have. */
  readonly note: string | null;
}

const scripts = { check: "goccia check", lint: "goccia lint", test: "goccia test" };

const generatedFolders = ["node_modules", "dist", "coverage"];

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const parseManifest = (text: string, path: string): { scripts?: Record<string, unknown> } => {
  let manifest: unknown;
  try {
    manifest = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new FileError("unreadable", path, `it is not valid JSON: ${(error as Error).message}`);
  }
  if (isRecord(manifest) && isRecord(manifest.scripts ?? {})) return manifest;
  throw new FileError("unreadable", path, "it must be an object, and so must its 'scripts'");
};

/** As npm does, it keeps the file's indentation and line ends. */
const manifestStep = (path: string): Step => {
  if (!statusOf(path))
    return { path, content: json({ private: true, type: "module", scripts }), note: null };
  const { text, encoding } = readText(path);
  const manifest = parseManifest(text, path);
  const missing = Object.entries(scripts).filter(
    ([name]) => manifest.scripts?.[name] === undefined,
  );
  if (missing.length === 0) return { path, content: null, note: null };

  const added = { ...manifest, scripts: { ...manifest.scripts, ...Object.fromEntries(missing) } };
  const body = JSON.stringify(added, null, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2);
  const lines = text.includes("\r\n") ? body.replaceAll("\n", "\r\n") : body;
  const whole = /^\uFEFF?/.exec(text)![0] + lines + text.slice(text.trimEnd().length);
  const note = `scripts: ${missing.map(([name]) => name).join(", ")}`;
  return { path, content: encodeText({ text: whole, encoding }), note };
};

const configStep = (folder: string, { preset }: Settings): Step => {
  const nearest = nearestConfig(resolve(folder));
  // A new config would hide one further up.
  if (nearest !== undefined) return { path: nearest, content: null, note: null };
  const config = { $schema: "./node_modules/goccia/goccia.schema.json", preset };
  return { path: join(folder, "goccia.json"), content: json(config), note: null };
};

const tsconfigStep = (path: string, settings: Settings): Step => {
  const types = [`goccia/${globalsEntryFor(settings)}`];
  if (statusOf(path)) {
    const isTold = readText(path).text.includes(types[0]);
    const note = `add "${types[0]}" to its "types" for Goccia's globals`;
    return { path, content: null, note: isTold ? null : note };
  }
  const compilerOptions = { ...defaultCompilerOptions, types };
  return { path, content: json({ compilerOptions, exclude: generatedFolders }), note: null };
};

/** `goccia lint` reads it, and would otherwise report on the project's own bundles. */
const ignoreStep = (path: string): Step => {
  const content = statusOf(path) ? null : generatedFolders.map((name) => `${name}/\n`).join("");
  return { path, content, note: null };
};

export const planInit = (folder: string, settings: Settings): Step[] => [
  configStep(folder, settings),
  tsconfigStep(join(folder, "tsconfig.json"), settings),
  ignoreStep(join(folder, ".gitignore")),
  manifestStep(join(folder, "package.json")),
];

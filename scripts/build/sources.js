import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** The source folders. Each may import only itself and those after it. */
export const layers = [
  "test262-subset",
  "cli",
  "integrations",
  "toolchain",
  "sandbox",
  "project",
  "vm",
  "runtime",
  "compiler",
];

export const sourceFiles = (folders = layers) =>
  folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith(".ts") && !path.endsWith(".d.ts"))
    .toSorted();

import { resolve } from "node:path";
import { findTypeScript } from "../../toolchain/typescript/installation.js";
import { planInit } from "../../integrations/typescript/init.js";
import { displayPath, statusOf } from "../../project/files/paths.js";
import { writeFilesAtomically } from "../../project/files/write.js";
import { UsageError } from "../../project/usage-error.js";
import { printable } from "../colour.js";
import { exitStatus } from "../exit-status.js";
import type { Execute } from "../main.js";

export const execute: Execute = async ([folder = "."], project) => {
  if (statusOf(folder)?.isDirectory() === false)
    throw new UsageError(`'${folder}' is a file, not a folder`);
  const steps = planInit(folder, project.settings);
  const lines = steps.map(({ path, content, note }) => {
    const verb = content === null ? "Kept" : statusOf(path) ? "Added to" : "Created";
    return `${verb} ${printable(displayPath(path))}${note === null ? "" : ` (${note})`}\n`;
  });
  writeFilesAtomically(steps.flatMap(({ path, content }) => (content ? [{ path, content }] : [])));
  if (findTypeScript(resolve(folder)) === null)
    lines.push("'goccia check' needs TypeScript: npm install --save-dev typescript\n");
  process.stdout.write(lines.join(""));
  return exitStatus.success;
};

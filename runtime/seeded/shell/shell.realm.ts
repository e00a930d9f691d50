// just-bash, which interprets every command itself. It runs in the realm, under the run's limits.

import { Bash, defineCommand, getCommandNames, type CommandName } from "just-bash/browser";
import type { Shell } from "../command.js";
import type { RunScript } from "../run-script.js";
import type { System } from "../system.js";
import { shellFilesOf } from "./files.js";
import { runCommand } from "./goccia-command.js";

/** They need zlib or a DOM. */
const leftOut = ["gzip", "gunzip", "zcat", "html-to-markdown"];

export const createShell = (system: System, runScript: RunScript): Shell => {
  const goccia = defineCommand("goccia", async (words, { cwd }) =>
    runCommand(runScript, words, (path) => system.path.resolve(cwd, path)),
  );
  const bash = new Bash({
    fs: shellFilesOf(system),
    cwd: "/",
    commands: getCommandNames().filter((name) => !leftOut.includes(name)) as CommandName[],
    customCommands: [goccia],
    // It would patch the globals of the program, and the realm is a wall already.
    defenseInDepth: false,
  });
  return (line) => bash.exec(line, { cwd: system.path.resolve("."), rawScript: true });
};

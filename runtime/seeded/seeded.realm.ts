// The module "goccia" of `goccia sandbox`.

import type { ExtensionModule } from "../engine/contract.js";
import { Command, lineOf, type CommandResult, type Shell } from "./command.js";
import { runnerModule } from "./contract.js";
import { createRunScript } from "./run-script.js";
import type { System } from "./system.js";

export const install: ExtensionModule["install"] = ({ host }) => {
  const { require: realmModule, process, Buffer } = globalThis;

  const exportsOf = (): Record<(typeof runnerModule.exports)[number], unknown> => {
    const system: System = { fs: realmModule("fs"), path: realmModule("path"), Buffer };
    const runScript = createRunScript(host, system);
    let shell: Shell | undefined;
    const print = ({ stdout, stderr }: CommandResult): void => {
      if (stdout !== "") process.stdout.write(stdout);
      if (stderr !== "") process.stderr.write(stderr);
    };
    const $ = (parts: unknown, ...values: unknown[]): Command => {
      const line = lineOf(parts, values);
      shell ??= host
        .load<typeof import("./shell/shell.realm.js")>("shell")
        .createShell(system, runScript);
      return new Command(() => shell!(line), print);
    };
    return { $, runScript };
  };

  return { modules: { [runnerModule.name]: exportsOf } };
};

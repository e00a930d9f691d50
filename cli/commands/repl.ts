import { printedText } from "../../sandbox/results.js";
import type { RealmSettings } from "../../sandbox/job.js";
import { createRunner } from "../../sandbox/host/runner.js";
import type { Execute } from "../main.js";
import { entryOf } from "../../project/entry.js";
import { realmSettingsFor } from "../../toolchain/run/job.js";
import { replExtension } from "../repl/completion.js";
import { Evaluator } from "../repl/evaluator.js";
import { ReadLoop } from "../repl/loop.js";
import { openLogs } from "../../toolchain/run/logs.js";
import { exitStatus } from "../exit-status.js";

export const execute: Execute = async (_operands, project) => {
  const origin = entryOf(project, "", "<repl>");
  const realm: RealmSettings = {
    ...(await realmSettingsFor(project, origin)),
    extensions: { [replExtension]: null },
    onConsole: (entry) => void process[entry.stream].write(printedText(entry)),
  };
  const isTerminal = process.stdin.isTTY === true && process.stdout.isTTY === true;
  const logs = openLogs(origin.settings);
  const runner = createRunner({ size: 1 });
  try {
    const evaluator = new Evaluator(runner, logs.attach(realm, "<repl>"), origin);
    await new ReadLoop(evaluator, isTerminal).run();
    return exitStatus.success;
  } finally {
    await runner.close();
    logs.close();
  }
};

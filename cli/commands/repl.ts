import type { RealmSettings } from "../../sandbox/job.js";
import { createRunner } from "../../sandbox/runner.js";
import type { Execute } from "../main.js";
import { entryOf } from "../project/entry.js";
import { realmSettingsFor } from "../project/job.js";
import { replExtension } from "../repl/completion.js";
import { Evaluator } from "../repl/evaluator.js";
import { ReadLoop } from "../repl/loop.js";
import { openJournals } from "../run/journals.js";
import { exitStatus } from "../usage-error.js";

export const execute: Execute = async (_operands, project) => {
  const origin = entryOf(project, "", "<repl>");
  const realm: RealmSettings = {
    ...(await realmSettingsFor(project, origin)),
    extensions: { [replExtension]: null },
    onConsole: ({ stream, text }) => void process[stream].write(`${text}\n`),
  };
  const isTerminal = process.stdin.isTTY === true && process.stdout.isTTY === true;
  const journals = openJournals(origin.settings);
  const runner = createRunner({ size: 1 });
  if (isTerminal) process.stderr.write("GocciaScript. Type .help for help.\n");
  try {
    const evaluator = new Evaluator(runner, journals.attach(realm, "<repl>"), origin);
    await new ReadLoop(evaluator, isTerminal).run();
    return exitStatus.success;
  } finally {
    await runner.close();
    journals.close();
  }
};

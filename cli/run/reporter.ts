import type { CompletionForm, ConsoleEntry, Outcome } from "../../sandbox/job.js";
import type { Input } from "../../toolchain/run/inputs.js";

/** How `goccia run` shows its inputs, which may run at once and end in any order. */
export interface RunReporter {
  readonly capturesOutput: boolean;
  completionFor(input: Input): readonly CompletionForm[];
  onConsole(input: Input, entry: ConsoleEntry): Promise<void> | undefined;
  onOutcome(input: Input, outcome: Outcome): Promise<void> | void;
  finish(): void;
}

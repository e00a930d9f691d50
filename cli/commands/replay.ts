import { resolve } from "node:path";
import { shownName } from "../../project/entry.js";
import { realPath } from "../../project/files/paths.js";
import { writeFileAtomically } from "../../project/files/write.js";
import { UsageError } from "../../project/usage-error.js";
import type { ConsoleEntry, ProgramError } from "../../sandbox/job.js";
import { checkReportPath } from "../../toolchain/batch/report-path.js";
import { jobForJournal } from "../../toolchain/replay/journal-input.js";
import { timelineOf } from "../../toolchain/replay/timeline.js";
import type { Execute } from "../main.js";
import { timelinePage } from "../replay/timeline-page.js";
import { runInputs } from "../run/run-inputs.js";

export const execute: Execute = async ([operand], project) => {
  const path = resolve(operand);
  const { html } = project.settings;
  checkReportPath(html, "timeline");
  if (html !== undefined && realPath(html) === realPath(path)) {
    throw new UsageError("--html would overwrite the journal", "Give the page a name of its own");
  }
  const settings = { ...project.settingsFor(path), record: undefined };
  const job = jobForJournal(path, settings);
  const { header, entries } = job.journal!;
  const recorded = [...entries];
  const printed: ConsoleEntry[] = [];
  let error: ProgramError | null = null;
  const status = await runInputs([{ path, fileName: shownName(path), job, settings }], settings, {
    onConsole: (entry) => html !== undefined && printed.push(entry),
    onOutcome: (outcome) => (error = outcome.error),
  });
  if (html !== undefined) {
    writeFileAtomically(html, timelinePage(header, timelineOf(recorded, printed), error));
  }
  return status;
};

import type { CurrentCall } from "../../sandbox/index.js";
import { callIdOf } from "../../sandbox/host/embedding/current-call.js";
import type { PausedCall } from "../../sandbox/host/embedding/result.js";
import type { StoredJournal } from "../../sandbox/host/journal/read.js";
import { decode } from "../../runtime/shim/wire/index.js";
import type { ToolEntry } from "./catalogue.js";

const kind = "approval";

const isRequest = (detail: unknown): boolean => Object(detail).kind === kind;

/** A tool may also pause for reasons of its own. */
export const awaitsApproval = ({ detail }: PausedCall): boolean => isRequest(detail);

/**
 * For each call that has paused, whether it first did so for approval. That has to stand: asked
 * again, `needsApproval` might say no, and a refused call would then be made.
 */
export const earlierVerdictsIn = ({ header, entries }: StoredJournal): Map<string, boolean> => {
  const verdicts = new Map<string, boolean>();
  for (const entry of entries.toReversed()) {
    if (entry.kind === "pause")
      verdicts.set(callIdOf(header.runId, entry.id), isRequest(decode(entry.detail)));
  }
  return verdicts;
};

class ApprovalError extends Error {
  override readonly name = "ApprovalError";
}

/** Pauses the run. Once that is resumed, returns if the call was approved, and throws if not. */
export const requireApproval = (call: CurrentCall, { name, tool }: ToolEntry): void => {
  const answer = call.pause({ kind, description: tool.description });
  const { approved = answer, reason } = Object(answer) as { approved?: unknown; reason?: unknown };
  if (approved === true) return;
  const why = typeof reason === "string" && reason !== "" ? `: ${reason}` : "";
  throw new ApprovalError(`The call of ${name} was refused${why}`);
};

// Takes a run through its pauses, as far as someone is there to answer.

import type { Paused, PausedCall } from "../../sandbox/host/embedding/result.js";
import type { RunResult } from "../../sandbox/index.js";
import { awaitsApproval } from "./approval.js";
import type { Approval } from "./tool.js";
import type { Toolbox } from "./toolbox.js";

export type Approver = (
  call: PausedCall,
  options: { readonly signal: AbortSignal | undefined },
) => Approval | PromiseLike<Approval>;

/** An approver need not watch the signal. */
const unlessAborted = <Value>(
  pending: Value | PromiseLike<Value>,
  signal: AbortSignal | undefined,
): Promise<Value | undefined> =>
  new Promise((resolve, reject) => {
    const stop = (): void => resolve(undefined);
    signal?.addEventListener("abort", stop, { once: true });
    if (signal?.aborted) stop();
    Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener("abort", stop));
  });

/** One at a time, since a person answers. */
const ask = async (
  { calls }: Paused,
  approve: Approver,
  signal: AbortSignal | undefined,
): Promise<Record<string, Approval>> => {
  const answers: Record<string, Approval> = {};
  for (const call of calls.filter(awaitsApproval)) {
    const answer = signal?.aborted ? false : await unlessAborted(approve(call, { signal }), signal);
    answers[call.id] = answer ?? false;
  }
  return answers;
};

/** Still paused only if a tool has paused for something else than approval. */
export const runThroughApprovals = async (
  toolbox: Pick<Toolbox, "resume">,
  first: RunResult,
  approve: Approver,
  signal: AbortSignal | undefined,
): Promise<RunResult> => {
  let result = first;
  while (result.paused?.calls.some(awaitsApproval)) {
    const answers = await ask(result.paused, approve, signal);
    result = await toolbox.resume(result.paused.state, { answers, signal });
  }
  return result;
};

// The child process: it takes one turn at a time, until its host closes the channel.

import { failedOutcome } from "../limits.js";
import type { Turn } from "../protocol.js";
import { internalFailure } from "./program-errors.js";
import { Realms } from "./realms.js";
import { Resources } from "./resources.js";
import { enterTimeZone } from "./time-zone.js";

const serve = async (resources: Resources): Promise<void> => {
  const { channel, heap } = resources;
  const realms = new Realms(resources);

  /** A function of its own, so that no variable holds a realm that is done. */
  const take = async (turn: Turn): Promise<boolean> => {
    const run = realms.runFor(turn);
    enterTimeZone(run.timeZone);
    const outcome = await run.take(turn);
    const { ran } = run;
    channel.send(
      outcome ? { type: "done", outcome, ran } : { type: "waiting", ran, heap: heap.size() },
    );
    return outcome !== null && !run.isSession;
  };

  channel.send({ type: "ready" });
  try {
    for (;;) {
      const message = channel.nextTurn();
      if (message.type === "drop") realms.drop(message.realm);
      else if (await take(message)) realms.retire(message.realm);
    }
  } catch (thrown) {
    const outcome = failedOutcome(internalFailure(thrown));
    channel.send({ type: "done", outcome, ran: 0, isHalted: true });
  }
};

// Node would inspect what was thrown, and it may be a program's: a trap of its proxy can run here.
process.on("uncaughtException", () => process.exit(1));

void serve(new Resources());

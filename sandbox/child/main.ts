// The child process: it carries out one task at a time, until its parent closes the channel.

import { failedOutcome } from "../limits.js";
import { isForSession, type ChildSettings } from "../protocol.js";
import { freezeHostIntrinsics } from "./harden.js";
import { internalFailure } from "./program-errors.js";
import { RealmRun } from "./realm-run.js";
import { Resources } from "./resources.js";

const ownTimeZone = process.env.TZ;

const prepareProcess = ({ mode, deterministic }: ChildSettings): void => {
  if (mode === "js") freezeHostIntrinsics();
  const timeZone = deterministic ? "UTC" : ownTimeZone;
  if (timeZone === process.env.TZ) return;
  if (timeZone === undefined) delete process.env.TZ;
  else process.env.TZ = timeZone;
};

const serve = async (resources: Resources): Promise<void> => {
  const { channel, heap, rejections } = resources;
  /** A session's realm, or a fresh one that was made ahead for settings like the last. */
  let kept: RealmRun | null = null;
  let lastSettings = "";

  const serveNext = async (): Promise<void> => {
    const task = channel.nextTask();
    const { settings } = task;
    const isRepeat = lastSettings === (lastSettings = JSON.stringify(settings));
    prepareProcess(settings);
    const run = (isRepeat ? kept : null) ?? new RealmRun(settings, resources);
    kept = isForSession(task) ? run : null;
    const outcome = await run.perform(task);
    // Describing the outcome may have rejected more promises, which are not the next run's.
    await rejections.take();
    channel.send({ type: "done", outcome });

    if (kept !== null) return;
    heap.tidy(settings.limits.maxMemory);
    // An extension may talk to the parent as it is installed, and now nobody listens.
    if (isRepeat && settings.extensions === undefined) {
      kept = new RealmRun(settings, resources);
      kept.open();
    }
  };

  channel.send({ type: "ready" });
  try {
    for (;;) await serveNext();
  } catch (thrown) {
    channel.send({ type: "done", outcome: failedOutcome(internalFailure(thrown)), isHalted: true });
  }
};

// Node would inspect what was thrown, and it may be a program's: a trap of its proxy can run here.
process.on("uncaughtException", () => process.exit(1));

void serve(new Resources());

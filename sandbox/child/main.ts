// The child process: it carries out one order at a time, until its parent closes the channel.

import type { Outcome } from "../job.js";
import { failedOutcome } from "../limits.js";
import type { ChildSettings, Order } from "../protocol.js";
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

const serve = async (): Promise<void> => {
  const resources = new Resources();
  const { channel, heap, rejections } = resources;
  let session: RealmRun | null = null;

  const carryOut = (order: Order): Promise<Outcome> => {
    prepareProcess(order.settings);
    const open = (): RealmRun => new RealmRun(order.settings, resources);
    if (order.type === "ask") return (session ??= open()).ask(order.extension, order.request);
    return (order.entry.session ? (session ??= open()) : open()).evaluate(order.entry);
  };

  channel.send({ type: "ready" });
  for (;;) {
    const order = channel.nextOrder();
    try {
      const outcome = await carryOut(order);
      // Describing the completion value may have rejected promises too, which are not the next run's.
      await rejections.take();
      channel.send({ type: "done", outcome });
    } catch (thrown) {
      channel.send({ type: "done", outcome: failedOutcome(internalFailure(thrown)), spent: true });
    }
    if (order.settings.limits.maxMemory > 0) heap.tidy(order.settings.limits.maxMemory);
  }
};

// Node would inspect what was thrown, and it may be a program's: a trap of its proxy can run here.
process.on("uncaughtException", () => process.exit(1));

void serve();

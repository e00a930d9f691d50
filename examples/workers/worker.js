// One worker: `VALKEY_URL=redis://127.0.0.1:6379 JOURNAL_SECRET=... node worker.js`. Start any number.

import { Worker } from "bullmq";
import { Toolbox } from "goccia/agent";
import { connect, queueName, Store } from "./store.js";
import { createTools } from "./tools.js";

const { VALKEY_URL: url, JOURNAL_SECRET: secret } = process.env;
const store = new Store(url);
const toolbox = new Toolbox({ tools: createTools(store.valkey), secret, timeout: 60_000 });

/** A job that has a journal was paused, or its worker died. Either way it goes on from there. */
const work = async ({ data: { id, code, answers } }) => {
  await store.unpark(id);
  const state = await store.journalOf(id);
  let length = state === "" ? 0 : state.split("\n").length;
  const onJournal = (line) => store.appendLine(id, length++, line);
  const { result, error, paused } = await (state === ""
    ? toolbox.run(code, { onJournal })
    : toolbox.resume(state, { answers, onJournal }));
  if (paused !== undefined) return store.park(id, paused.calls);
  // That is no fault of the script's, so the job counts as failed, and can be tried again.
  if (error?.type === "SandboxError") throw new Error(error.message);
  return store.finish(id, { result, error });
};

// A dead worker's jobs go to another when their locks run out.
const settings = { concurrency: 25, lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 5 };
const worker = new Worker(queueName, work, { connection: connect(url), ...settings });
worker.on("failed", (job, error) => console.error(`${job?.id} failed: ${error.message}`));

process.on("SIGTERM", async () => {
  await worker.close();
  process.exit();
});

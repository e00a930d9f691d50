import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { startCluster } from "../../examples/workers/cluster.js";
import { attend, scriptFor } from "../../examples/workers/orders.js";
import { Store } from "../../examples/workers/store.js";
import { node } from "../support/cli.js";

/** The ids of the calls that have no answer in a journal. */
const openCallsIn = (state) => {
  const [header, ...entries] =
    state === "" ? [] : state.split("\n").map((line) => JSON.parse(line));
  const idsOf = (kind) => entries.filter((entry) => entry.kind === kind).map(({ id }) => id);
  return idsOf("call")
    .filter((id) => !idsOf("answer").includes(id))
    .map((id) => `${header.runId}:${id}`);
};

describe("examples/workers", () => {
  before(function () {
    if (spawnSync("valkey-server", ["--version"]).status === 0) return;
    console.log("Skipped: there is no valkey-server on the PATH");
    this.skip();
  });

  it("starts with one command", async () => {
    const { stdout, stderr } = await node(["examples/workers/start.js"]);
    expect(stdout, stderr).to.equal(
      "order-20: paid 50\norder-150: paid 310\norder-300: paid 610\norder-900: The call of tools.pay was refused\n",
    );
  });

  it("ends every job rightly when a worker is killed, and makes no finished call again", async () => {
    const amounts = [...Array(200).keys()];
    const { url, workers, stop } = await startCluster(2);
    const store = new Store(url);
    try {
      await Promise.all(
        amounts.map((amount) => store.submit(`order-${amount}`, scriptFor(amount))),
      );
      while ((await store.outcomes()).size < 60) await sleep(10);
      workers[0].kill("SIGKILL");
      // Its last lines have arrived by then, and its locks have not run out.
      await sleep(500);
      const journals = await Promise.all(
        amounts.map((amount) => store.journalOf(`order-${amount}`)),
      );
      const inFlight = journals.flatMap(openCallsIn);

      const outcomes = await attend(store, amounts.length, () => true);
      for (const amount of amounts)
        expect(outcomes.get(`order-${amount}`)).to.deep.equal({
          result: `paid ${(amount + 5) * 2}`,
          error: null,
        });
      const calls = Object.entries(await store.valkey.hgetall("calls"));
      const repeated = calls.filter(([, count]) => count !== "1").map(([id]) => id);
      expect(calls).to.have.length(600);
      expect(inFlight).to.include.members(repeated);
      expect(repeated.length, "the kill must hit some work").to.be.above(0);
    } finally {
      await store.close();
      await stop();
    }
  });
});

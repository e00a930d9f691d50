// Scripts from a BullMQ queue on Valkey, by two workers. Run it with `node examples/workers/start.js`.

import { startCluster } from "./cluster.js";
import { attend, scriptFor } from "./orders.js";
import { Store } from "./store.js";

const amounts = [20, 150, 300, 900];

const cluster = await startCluster(2).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
const store = new Store(cluster.url);
for (const amount of amounts) await store.submit(`order-${amount}`, scriptFor(amount));

// Here a person would answer, perhaps days later. No worker holds anything meanwhile.
const outcomes = await attend(store, amounts.length, ({ args }) => args[0].amount < 1000);
for (const amount of amounts) {
  const { result, error } = outcomes.get(`order-${amount}`);
  console.log(`order-${amount}: ${error?.message ?? result}`);
}
await store.close();
await cluster.stop();

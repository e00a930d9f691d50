// node agent.js <host>: prints runs a second with eight in flight, and the 99th percentile of one at a time.

import { hosts } from "./hosts.js";

const tools = {
  getUser: async (id) => ({ id, region: "north" }),
  listOrders: async (id) =>
    Array.from({ length: 20 }, (_, index) => ({ total: id + index, isOpen: index % 2 === 0 })),
  getRate: async (region) => region.length,
};

const sourceFor = (id) => `
  const user = await tools.getUser(${id});
  const orders = await tools.listOrders(user.id);
  const rate = await tools.getRate(user.region);
  return orders.filter((order) => order.isOpen).reduce((sum, order) => sum + order.total * rate, 0);`;

const run = await hosts[process.argv[2]](tools, { onJournal: () => {} });
let lastId = 0;

const timeOne = async () => {
  const [id, start] = [++lastId, performance.now()];
  const result = await run(sourceFor(id));
  if (result !== (10 * id + 90) * 5) throw new Error(`Run ${id} gave ${result}`);
  return performance.now() - start;
};

const inTurn = async (count) => {
  const times = [];
  while (times.length < count) times.push(await timeOne());
  return times;
};

const together = (count) => Promise.all(Array.from({ length: 8 }, () => inTurn(count / 8)));

await together(200);
const start = performance.now();
await together(800);
const perSecond = 800_000 / (performance.now() - start);
const slowest = (await inTurn(500)).toSorted((left, right) => right - left)[4];
console.log(JSON.stringify({ perSecond, slowest }));
process.exit();

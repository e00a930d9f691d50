import { setTimeout as sleep } from "node:timers/promises";

/** As a model might write it. */
export const scriptFor = (amount) => `
  const shipped = await tools.addShipping({ amount: ${amount} });
  const taxed = await tools.addTax({ amount: shipped });
  return await tools.pay({ amount: taxed });`;

/** Answers each call that waits, until `count` scripts have ended. Gives their outcomes by id. */
export const attend = async (store, count, approve) => {
  for (const [id, calls] of await store.parked())
    await store.answer(id, Object.fromEntries(calls.map((call) => [call.id, approve(call)])));
  const outcomes = await store.outcomes();
  return outcomes.size >= count ? outcomes : sleep(200).then(() => attend(store, count, approve));
};

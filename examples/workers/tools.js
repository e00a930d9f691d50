// Stand-ins for slow services. Each notes its call, so that one made twice would show.

import { setTimeout as sleep } from "node:timers/promises";

const amount = { type: "object", properties: { amount: { type: "number" } }, required: ["amount"] };

export const createTools = (valkey) => {
  const service = (description, compute, needsApproval) => ({
    description,
    inputSchema: amount,
    needsApproval,
    // A call that was in flight when its worker died is made again, with the same id.
    async execute(input, { toolCallId }) {
      await valkey.hincrby("calls", toolCallId, 1);
      await sleep(100);
      return compute(input.amount);
    },
  });
  return {
    addShipping: service("Adds the cost of shipping", (net) => net + 5),
    addTax: service("Adds tax", (net) => net * 2),
    pay: service(
      "Pays, and gives a receipt",
      (sum) => `paid ${sum}`,
      (input) => input.amount > 400,
    ),
  };
};

// A host that gives an agent's scripts two tools, and hands each error back for repair.
// Run it with `node examples/agent-host/host.js`.

import { Sandbox } from "goccia";
import { recordedAgent } from "./recorded-agent.js";
import { findOrders, getCustomer } from "./tools.js";

const mostAttempts = 3;

const sandbox = new Sandbox({
  timeout: 2000,
  maxMemory: "64MB",
  maxInstructions: 1_000_000,
  globals: { findOrders, getCustomer },
});

/** All that a model needs to try again: what went wrong, where, and what to write instead. */
const feedbackFor = ({ type, message, line, suggestion }, script) =>
  [
    `${type}: ${message}`,
    line === null ? null : `Line ${line}: ${script.split("\n")[line - 1].trim()}`,
    suggestion === null ? null : `Suggestion: ${suggestion}`,
  ].filter((part) => part !== null);

const solve = async (task, feedback = [], attempt = 1) => {
  const script = await recordedAgent.write(task, feedback, attempt);
  const { result, error } = await sandbox.run(script);
  if (error === null) return console.log(`  ✓ ${JSON.stringify(result)}`);
  const reply = feedbackFor(error, script);
  console.log(`  ✗ ${reply.join("\n    ")}`);
  if (attempt < mostAttempts) await solve(task, reply, attempt + 1);
};

for (const task of recordedAgent.tasks) {
  console.log(task);
  await solve(task);
}
await sandbox.close();

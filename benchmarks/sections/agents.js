// An agent's short script with three tool calls, many times over, on each kind of host.

import { execute, peer } from "../measure.js";
import { hostNames } from "../peers/hosts.js";

export const measureAgents = ({ progress }) => {
  const results = Object.fromEntries(
    Object.entries(hostNames).map(
      ([host, name]) => (progress(name), [host, JSON.parse(execute(peer("agent", host)).stdout)]),
    ),
  );
  const { goccia } = results;
  const rows = ["run", "quickjs"].flatMap((host) => [
    {
      what: `an agent's script: runs a second over those of ${hostNames[host]}`,
      value: goccia.perSecond / results[host].perSecond,
      atLeast: host === "run" ? 1 : undefined,
    },
    {
      what: `its slowest percent: time over that of ${hostNames[host]}`,
      value: goccia.slowest / results[host].slowest,
      atMost: host === "run" ? 1 : undefined,
    },
  ]);
  return { rows };
};

// What it costs to have many scripts waiting for their tools at once.

import { canMeasureMemory, execute, peakMemory, peer } from "../measure.js";
import { hostNames, mostWorkersOfRun } from "../peers/hosts.js";

const runs = 1000;

const bytesForEachRun = async (host) => {
  const count = host === "run" ? mostWorkersOfRun : runs;
  const peakWith = (waiting) => peakMemory(peer("waiting", host, "hold", `${waiting}`));
  return ((await peakWith(count)) - (await peakWith(2))) / (count - 2);
};

export const measureWaiting = async ({ filter, progress }) => {
  const timeRows = [];
  const memoryRows = [];
  for (const [host, name] of Object.entries(hostNames).filter(([key]) => filter.test(key))) {
    progress(name);
    const { one, many } = JSON.parse(execute(peer("waiting", host, "time", `${runs}`)).stdout);
    timeRows.push({
      what: `1,000 runs that await three 500 ms calls: time over one's, ${name}`,
      value: many / one,
      atMost: host === "goccia" ? 4 : undefined,
    });
    if (!canMeasureMemory) continue;
    const value = (await bytesForEachRun(host)) / 2 ** 20;
    memoryRows.push({ what: `resident MB for each waiting run, ${name}`, value });
  }
  return { rows: [...timeRows, ...memoryRows] };
};

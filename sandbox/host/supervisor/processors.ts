// Node 20 counts the machine's processors, however few of them a container may use.
// https://docs.kernel.org/admin-guide/cgroup-v2.html#cpu-interface-files
// https://docs.kernel.org/scheduler/sched-bwc.html

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

type Read = (path: string) => string;

const readOrEmpty: Read = (path) => {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
};

/** A group is bound by every group above it. In a container, only the topmost may be there. */
const groupsFrom = (path: string): string[] =>
  path === posix.dirname(path) ? [path] : [path, ...groupsFrom(posix.dirname(path))];

/** In processors. Infinite where there is no quota. */
export const processorQuota = (read: Read = readOrEmpty): number => {
  const quotas = [...read("/proc/self/cgroup").matchAll(/^\d+:(.*?):(\/.*)$/gm)].flatMap(
    ([, controllers, path]) => {
      const isUnified = controllers === "";
      if (!isUnified && !controllers.split(",").includes("cpu")) return [];
      return groupsFrom(path).map((group) => {
        const inGroup = (name: string): string =>
          read(posix.join("/sys/fs/cgroup", isUnified ? "" : "cpu", group, name));
        const [quota, period] = isUnified
          ? inGroup("cpu.max").split(" ")
          : [inGroup("cpu.cfs_quota_us"), inGroup("cpu.cfs_period_us")];
        return Number(quota) / Number(period);
      });
    },
  );
  return Math.min(...quotas.filter((quota) => quota > 0));
};

let count: number | undefined;

/** How many processes can work at once. */
export const usableProcessors = (): number =>
  (count ??= Math.min(availableParallelism(), Math.ceil(processorQuota())));

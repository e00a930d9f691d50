import { execFileSync } from "node:child_process";
import { Sandbox } from "../../dist/sandbox/index.js";

export const forever =
  "for (const _ of { [Symbol.iterator]: () => ({ next: () => ({ done: false }) }) });";

/** Only a kill ends this. */
export const stuckInBuiltIn = "Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1);";

export const withSandbox = async (options, use) => {
  const sandbox = new Sandbox({ timeout: 30_000, ...options });
  try {
    return await use(sandbox);
  } finally {
    await sandbox.close();
  }
};

/** A promise with its `resolve`. */
export const gate = () => {
  let open;
  const promise = new Promise((resolve) => (open = resolve));
  return Object.assign(promise, { open });
};

/** `arrive()` counts, and `all` resolves at the last of `count` arrivals. */
export const meeting = (count) => {
  const all = gate();
  return { all, arrive: () => void (--count === 0 && all.open()) };
};

/** The ids of this process's sandbox children. */
const childIds = () =>
  execFileSync("ps", ["-A", "-o", "pid=,ppid=,state=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => /(\d+) +(\d+) +[^Z\s]\S* +.*start-child/.exec(line))
    .filter((fields) => Number(fields?.[2]) === process.pid)
    .map(([, id]) => Number(id));

/** Gives a way to list the children that were started after this call. */
export const watchChildren = () => {
  const others = new Set(childIds());
  return () => childIds().filter((id) => !others.has(id));
};

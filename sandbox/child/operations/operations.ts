// The child's half of `Operations`.

import { createRequire } from "node:module";
import { types } from "node:util";
import type { Operations } from "../../../runtime/realm/services.js";
import type { BootSettings } from "../../../runtime/realm/settings.js";
import { createByteOperations } from "./bytes.js";
import type { CallSite, RunOrigin } from "../../protocol.js";
import type { ProgramClock } from "../program-clock.js";
import { createForeignInterface } from "./foreign-interface.js";
import { contentsOf, nothingSeen } from "./contents.js";
import { digest } from "./digest.js";
import { parseUrl } from "./url.js";

// Few programs need these, and loading them would slow the start of all.
const require = createRequire(import.meta.url);
const v8 = () => require("node:v8") as typeof import("node:v8");
const vm = () => require("node:vm") as typeof import("node:vm");

let collector: (() => void) | undefined;

/** The flag is on only while one context is made, so no realm gets the function. */
const collectGarbage = (): void => {
  if (collector === undefined) {
    v8().setFlagsFromString("--expose-gc");
    collector = vm().runInNewContext("gc") as () => void;
    v8().setFlagsFromString("--no-expose-gc");
  }
  collector();
};

interface RunState {
  /** These two are absent unless the run is journalled. */
  readonly origin?: RunOrigin;
  readonly clock?: ProgramClock;
  readonly onCallSite: (site: CallSite) => void;
}

/** One for each run. */
export const createOperations = (
  settings: BootSettings,
  { origin, clock, onCallSite }: RunState,
): Operations => {
  const start = process.hrtime.bigint();
  const timeOrigin = origin?.startedAt ?? Date.now();
  const realTime = (): number => Number(process.hrtime.bigint() - start) / 1e6;
  let opened = nothingSeen;

  return {
    elapsedTime: () => (settings.deterministic ? 0 : (clock?.elapsedTime() ?? realTime())),
    realTime,
    timeOrigin: () => timeOrigin,
    wallTime: () => clock!.wallTime(),
    randomSeed: () => origin!.seed,
    noteCallSite: (site) => {
      const [line, column, ...fileName] = site.split(":");
      onCallSite({ fileName: fileName.join(":"), line: Number(line), column: Number(column) });
    },
    parseUrl: (request) => (typeof request === "string" ? parseUrl(request) : "null"),
    isError: types.isNativeError,
    isProxy: types.isProxy,
    openContents: (value) => (opened = contentsOf(value)).contents.length,
    content: (index) => (typeof index === "number" ? opened.contents[index] : undefined),
    isPaired: (iterator) => contentsOf(iterator).isPaired,
    ...createByteOperations(),
    digest,
    platform: () => `${process.platform} ${process.arch}`,
    collectGarbage,
    usedMemory: () => {
      const { used_heap_size, external_memory } = v8().getHeapStatistics();
      return used_heap_size + external_memory;
    },
    memoryLimit: () => settings.limits.maxMemory,
    heapLimit: () => v8().getHeapStatistics().heap_size_limit,
    foreignInterface: () => (settings.ffi ? createForeignInterface() : undefined),
  };
};

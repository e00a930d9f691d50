// The child's half of `Operations`.

import { types } from "node:util";
import type { Operations } from "../../../runtime/realm/services.js";
import type { BootSettings } from "../../../runtime/realm/settings.js";
import { createByteOperations } from "./bytes.js";
import type { CallSite, RunOrigin } from "../../protocol.js";
import type { ProgramClock } from "../program-clock.js";
import { createForeignInterface } from "./foreign-interface.js";
import { contentsOf, nothingSeen } from "./contents.js";
import { digest } from "./digest.js";
import { lazy } from "../lazy.js";
import { parseUrl } from "./url.js";

interface RunState extends Pick<
  Operations,
  "payload" | "enterTimeZone" | "collectGarbage" | "openShadowRealm" | "noteCrossing"
> {
  /** These two are absent unless the run is journalled. */
  readonly origin?: RunOrigin;
  readonly clock?: ProgramClock;
  readonly onCallSite: (site: CallSite) => void;
}

/** One for each run. */
export const createOperations = (
  settings: BootSettings,
  { origin, clock, onCallSite, ...ofRun }: RunState,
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
    ...ofRun,
    parseUrl: (request) => (typeof request === "string" ? parseUrl(request) : "null"),
    isError: types.isNativeError,
    isProxy: types.isProxy,
    openContents: (value) => (opened = contentsOf(value)).contents.length,
    content: (index) => (typeof index === "number" ? opened.contents[index] : undefined),
    isPaired: (iterator) => contentsOf(iterator).isPaired,
    ...createByteOperations(),
    digest,
    platform: () => `${process.platform} ${process.arch}`,
    usedMemory: () => {
      const { used_heap_size, external_memory } = lazy.v8().getHeapStatistics();
      return used_heap_size + external_memory;
    },
    memoryLimit: () => settings.limits.maxMemory,
    heapLimit: () => lazy.v8().getHeapStatistics().heap_size_limit,
    foreignInterface: () => (settings.ffi ? createForeignInterface() : undefined),
  };
};

// What the shim needs of Node, in the child. Each operation gives a primitive or one of the
// program's own values, and runs none of the program's code. `foreignInterface` is the exception:
// it ends the sandbox.

import { createRequire } from "node:module";
import { types } from "node:util";
import { createForeignInterface } from "../ffi/foreign-interface.js";
import { contentsOf, nothingSeen } from "./contents.js";
import { parseUrl } from "./url.js";

export interface NativeSettings {
  readonly deterministic?: boolean;
  /** In bytes; zero for no limit. */
  readonly maxMemory?: number;
  readonly ffi?: boolean;
}

export type NativeOperations = (operation: string, value: unknown) => unknown;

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

/** One for each run. */
export const createNativeOperations = (settings: NativeSettings): NativeOperations => {
  const start = process.hrtime.bigint();
  const timeOrigin = Date.now();
  const realTime = (): number => Number(process.hrtime.bigint() - start) / 1e6;
  let opened = nothingSeen;

  return (operation, value) => {
    switch (operation) {
      case "elapsedTime":
        return settings.deterministic ? 0 : realTime();
      case "realTime":
        return realTime();
      case "timeOrigin":
        return timeOrigin;
      case "parseUrl":
        return typeof value === "string" ? parseUrl(value) : "null";
      case "isError":
        return types.isNativeError(value);
      case "isProxy":
        return types.isProxy(value);
      case "openContents":
        opened = contentsOf(value);
        return opened.contents.length;
      case "isPaired":
        return contentsOf(value).isPaired;
      case "content":
        return typeof value === "number" ? opened.contents[value] : undefined;
      case "platform":
        return `${process.platform} ${process.arch}`;
      case "collectGarbage":
        return collectGarbage();
      case "usedMemory": {
        const { used_heap_size, external_memory } = v8().getHeapStatistics();
        return used_heap_size + external_memory;
      }
      case "memoryLimit":
        return settings.maxMemory ?? 0;
      case "heapLimit":
        return v8().getHeapStatistics().heap_size_limit;
      case "foreignInterface":
        return settings.ffi ? createForeignInterface() : undefined;
      default:
        throw new TypeError(`Unknown native operation '${operation}'`);
    }
  };
};

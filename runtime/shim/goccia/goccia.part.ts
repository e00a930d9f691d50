// The `Goccia` global.

import { environment } from "../environment.js";
import { freeze, stringSplit } from "../../engine/primordials.js";
import { filterList, mapList } from "../../engine/lists.js";
import { define } from "../support/properties.js";
import { matches } from "../support/text.js";
import { proposals, standards } from "./features.js";
import { archNameOf, osNameOf } from "./platform.js";

/** Filled in by the build. */
declare const packageBuild: { version: string; commit: string; date: string };

/** What a bundle's host may have. */
interface BundleHost {
  process?: { platform: string; arch: string; memoryUsage?(): { heapUsed: number } };
  gc?(): void;
}

const { host, added } = environment;
const bundleHost = (host === null ? globalThis : { __proto__: null }) as BundleHost;

const hostProcess = bundleHost.process;
const platform = stringSplit(
  host?.operate("platform") ?? `${hostProcess?.platform} ${hostProcess?.arch}`,
  " ",
);

const { gc } = {
  gc(): void {
    if (host === null) bundleHost.gc?.();
    else host.operate("collectGarbage");
  },
};

// A figure that a bundle's host does not give is null.
const usedBytes = () =>
  host?.operate("usedMemory") ?? hostProcess?.memoryUsage?.().heapUsed ?? null;
const heapLimit = () => host?.operate("heapLimit") ?? null;

define(gc, "bytesAllocated", { get: usedBytes, enumerable: true });
define(gc, "maxBytes", {
  get: () => host?.operate("memoryLimit") || heapLimit(),
  enumerable: true,
});
define(gc, "suggestedMaxBytes", { get: heapLimit, enumerable: true });

/** The shim also supplies members, and what is ECMAScript's own. */
const isRuntimeGlobal = (name: string): boolean =>
  !matches(/\.|^(?:Float16Array|(?:Async)?DisposableStack|Temporal)$/, name);

export const part = {
  Goccia: freeze({
    version: packageBuild.version,
    commit: packageBuild.commit,
    build: freeze({
      os: osNameOf(platform[0]),
      arch: archNameOf(platform[1]),
      date: packageBuild.date,
    }),
    spec: standards,
    proposal: proposals,
    shims: mapList(added, (name) => name),
    runtimeGlobals: filterList(added, isRuntimeGlobal),
    gc,
    get semver(): object {
      return environment.part("semver");
    },
  }),
};

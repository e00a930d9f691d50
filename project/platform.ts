// What `--platform` means for the globals that code may use, and for the files that packages give.

import { createRequire, isBuiltin } from "node:module";
import type { PlatformName } from "../compiler/platforms.js";
import { isNamedExternal } from "./modules/externals.js";
import type { FileHostSettings } from "./modules/file-host.js";
import type { Target } from "./modules/packages/fields.js";
import type { Settings } from "./options/settings.js";

const require = createRequire(import.meta.url);

/** https://developers.cloudflare.com/workers/runtime-apis/, beyond a service worker's. */
const workerdGlobals = [
  "HTMLRewriter",
  "WebSocketPair",
  "FixedLengthStream",
  "IdentityTransformStream",
  "scheduler",
];

export const platformGlobals = (platform: PlatformName | undefined): string[] => {
  if (platform === undefined) return [];
  const { nodeBuiltin, browser, worker, serviceworker } =
    require("globals") as typeof import("globals");
  if (platform !== "worker")
    return [...Object.keys(platform === "node" ? nodeBuiltin : browser), "WebAssembly"];
  return [...Object.keys({ ...worker, ...serviceworker }), ...workerdGlobals];
};

/** As other bundlers choose: https://esbuild.github.io/api/#platform */
const targets: Readonly<Record<PlatformName, Target>> = {
  node: { conditions: ["node", "module"], mainFields: ["main", "module"], browserField: false },
  browser: {
    conditions: ["browser", "module"],
    mainFields: ["browser", "module", "main"],
    browserField: true,
  },
  worker: {
    conditions: ["workerd", "worker", "browser", "module"],
    mainFields: ["browser", "module", "main"],
    browserField: true,
  },
};

/** How a bundle resolves its imports. Without a platform, every package stays an import. */
export const bundlingOf = ({
  platform,
  external,
  packageImports,
}: Settings): Pick<FileHostSettings, "target" | "isExternal"> => ({
  target: platform && targets[platform],
  isExternal(specifier, isBare) {
    if (isNamedExternal(external, specifier)) return true;
    if (platform === undefined) return isBare;
    if (isBuiltin(specifier)) return platform === "node";
    // A URL, such as `cloudflare:workers`, is for the host.
    return isBare && (packageImports === "external" || URL.canParse(specifier));
  },
});

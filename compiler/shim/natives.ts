// What each platform has of the shim's parts, so that a bundle for it can leave them out.

import type { PlatformName } from "../platforms.js";
import { shimParts, type ShimPart } from "./parts.js";

/** https://min-common-api.proposal.wintertc.org/ */
const everywhere = `console-prefixes dom-exception base64 microtask structured-clone encoding
  performance url-parser url fetch`;

const iteratorMethods = "map filter take drop flatMap reduce toArray forEach some every find";

/** https://web.dev/baseline/2025 */
const baseline = `${everywhere} buffer-transfer iterator set-methods group-by from-async json-source
  regexp-escape float16 byte-text Promise.try Promise.withResolvers Iterator.from
  ${iteratorMethods.replace(/\w+/gu, "Iterator.prototype.$&")}`;

/** Whole parts by their names, and single methods by their paths. */
const natives: Readonly<Record<PlatformName, string>> = {
  node: everywhere,
  browser: baseline,
  worker: baseline,
};

/** The parts that the platform lacks, each with only the methods that it lacks. */
export const partsLackingOn = (platform: PlatformName): ShimPart[] => {
  const native = new Set(natives[platform].split(/\s+/u));
  const lacking = ([owner, methods]: [string, Readonly<Record<string, number>>]) => [
    owner,
    Object.fromEntries(Object.entries(methods).filter(([name]) => !native.has(`${owner}.${name}`))),
  ];
  return shimParts
    .filter(({ name }) => !native.has(name))
    .map((part) => ({
      ...part,
      members: Object.fromEntries(Object.entries(part.members ?? {}).map(lacking)),
    }));
};

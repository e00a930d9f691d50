// A browser's answers to what a realm asks. What is missing here, the playground does not have.

import { deferredPrefix } from "../../compiler/modules/phases.js";
import { describeDelivery, type DeliveredModule } from "../../runtime/modules/delivery.js";
import type { Operations, Services } from "../../runtime/realm/services.js";
import { defaultMaxFileBytes, defaultMaxFileEntries } from "../../runtime/realm/settings.js";
import { answerUrlRequest } from "../../runtime/shim/web/url-record.js";
import type { Program } from "../messages.js";
import { fillRandomly, now } from "./browser.js";

const NativeUrl = URL;
const [encode, decode] = [btoa.bind(globalThis), atob.bind(globalThis)];

const toBase64 = (bytes: Uint8Array): string =>
  encode(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export const createServices = (
  { modules, targets, entryId }: Program,
  cancelRequest: Services["cancelRequest"],
  print: Services["print"],
): { services: Partial<Services>; operations: Partial<Operations> } => {
  const undelivered = new Map(modules.map((module) => [module.id, module]));
  const timeOrigin = Date.now();
  const start = now();
  let delivered: DeliveredModule[] = [];
  let held = "";

  const take = (id: string): DeliveredModule[] => {
    const module = undelivered.get(id);
    if (module === undefined) return [];
    undelivered.delete(id);
    const needed = id.startsWith(deferredPrefix)
      ? [id.slice(deferredPrefix.length)]
      : module.dependencies;
    return [module, ...needed.flatMap(take)];
  };
  const deliverModule = (id: string): string =>
    describeDelivery({ id, modules: (delivered = take(id)) });

  const services: Partial<Services> = {
    print,
    cancelRequest,
    deliverModule,
    deliverImport({ specifier, phase }) {
      const key = phase ? deferredPrefix + specifier : specifier;
      const target = Object.hasOwn(targets, key)
        ? targets[key]
        : new Error(`Cannot find module '${specifier}'`);
      if (typeof target !== "string") throw target;
      return deliverModule(target);
    },
    resolveUrl: (specifier, _importerId, base) => new NativeUrl(specifier, base).href,
    randomBytes: (count) => toBase64(fillRandomly(new Uint8Array(count))),
    describeSystem: () => ({
      argv: [],
      entryPath: `/${entryId}`,
      maxFileBytes: defaultMaxFileBytes,
      maxFileEntries: defaultMaxFileEntries,
    }),
    readEnvironment: () => ({}),
    statFile: (path) =>
      path === "/" || path === "/tmp"
        ? { name: path.slice(1), isFolder: true, size: 0, modified: timeOrigin }
        : null,
    listFolder: (path) => (path === "/" ? [services.statFile!("/tmp")!] : []),
  };

  const operations: Partial<Operations> = {
    elapsedTime: () => now() - start,
    realTime: now,
    timeOrigin: () => timeOrigin,
    noteCallSite: () => {},
    payload: (index) => delivered[index].payload,
    parseUrl: (request) => JSON.stringify(answerUrlRequest(JSON.parse(request), NativeUrl)),
    isError: (value) => value instanceof Error,
    // Only Node can look into a proxy or a promise.
    isProxy: () => false,
    openContents: () => 0,
    isPaired: () => false,
    toBase64,
    holdBase64: (text) => void (held = text),
    takeBytes: (target) =>
      target.set(Array.from(decode(held), (character) => character.charCodeAt(0))),
    platform: () => "browser unknown",
    collectGarbage: () => {},
    usedMemory: () => 0,
    memoryLimit: () => 0,
    heapLimit: () => 0,
  };
  return { services, operations };
};

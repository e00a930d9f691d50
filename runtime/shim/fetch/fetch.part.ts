// `fetch`. A realm asks its parent (`sandbox/host/services`); a bundle asks its host.

import type { Host } from "../../engine/contract.js";
import { environment } from "../environment.js";
import { stringToUpperCase } from "../../engine/primordials.js";
import { tagOf } from "../support/kinds.js";
import { isObject, optionsObject, requireArguments, toText } from "../support/operations.js";
import { bytesFromBase64 } from "../wire/realm-base64.js";
import { Headers, headerListOf } from "./headers.js";
import { checkIntegrity } from "./integrity.js";
import { Response, createResponse } from "./response.js";
import { type FetchRequest, checkRequest, send } from "./transport.js";

const concurrencyLimit = 16;

const { host, settings } = environment;
const bundlePolicy = { allowedHosts: settings.allowedHosts ?? [] };
let running = 0;

const askParent = async (
  parent: Host,
  request: FetchRequest,
  signal: AbortSignal | null,
): Promise<Response> => {
  const { answer, cancel } = parent.request("fetch", request);
  let onAbort = cancel;
  const abortable = (): Promise<Awaited<typeof answer>> =>
    new Promise((resolve, reject) => {
      onAbort = () => {
        cancel();
        reject(signal!.reason);
      };
      signal!.addEventListener("abort", onAbort);
      answer.then(resolve, reject);
    });
  try {
    const { head, body } = await (signal === null ? answer : abortable());
    return createResponse(head, bytesFromBase64(body));
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
};

const askHost = async (request: FetchRequest, signal: AbortSignal | null): Promise<Response> => {
  const { head, response } = await send(request, bundlePolicy, signal ?? undefined);
  const body = new Uint8Array(await response.arrayBuffer());
  await checkIntegrity(request.integrity, head.url, head.hasBody ? body : null);
  return createResponse(head, body);
};

const start = async (request: FetchRequest, signal: AbortSignal | null): Promise<Response> => {
  if (signal?.aborted) throw signal.reason;
  if (running >= concurrencyLimit) {
    throw new TypeError(`At most ${concurrencyLimit} requests may run at once; await some first`);
  }
  running++;
  try {
    return await (host === null ? askHost(request, signal) : askParent(host, request, signal));
  } finally {
    running--;
  }
};

export const part = {
  Headers,
  Response,

  fetch(resource: unknown, options: unknown = undefined): Promise<Response> {
    requireArguments(resource === undefined ? 0 : 1, 1, "fetch");
    const url = toText(resource);
    const {
      method: givenMethod = "GET",
      headers,
      body = null,
      redirect = "follow",
      integrity = "",
      signal,
    } = optionsObject(options ?? undefined);
    const method = stringToUpperCase(toText(givenMethod));
    if (method !== "GET" && method !== "HEAD") {
      throw new TypeError(`fetch supports only GET and HEAD, not ${method}`);
    }
    if (body !== null) throw new TypeError(`A ${method} request cannot have a body`);
    if (redirect !== "follow" && redirect !== "manual" && redirect !== "error") {
      throw new TypeError(`'redirect' must be "follow", "manual" or "error"`);
    }
    const request: FetchRequest = {
      url,
      method,
      redirect,
      integrity: toText(integrity),
      headers: headerListOf(new Headers(headers)),
    };
    if (host === null) void checkRequest(url, bundlePolicy);
    else host.call("checkFetch", url);
    // Without `webApis` there are no signals, and whatever stands in for one is ignored.
    return start(
      request,
      isObject(signal) && tagOf(signal) === "AbortSignal"
        ? (signal as object as AbortSignal)
        : null,
    );
  },
};

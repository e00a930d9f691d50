// `fetch`. A realm asks its parent (`sandbox/host/services`); a bundle asks its host.

import type { Host } from "../../engine/contract.js";
import { environment } from "../environment.js";
import { stringToUpperCase } from "../../engine/primordials.js";
import { optionsObject, requireArguments, toText } from "../support/operations.js";
import { bytesFromBase64 } from "../wire/realm-base64.js";
import { Headers, headerListOf } from "./headers.js";
import { checkIntegrity } from "./integrity.js";
import { Response, createResponse } from "./response.js";
import { type FetchRequest, checkRequest, send } from "./transport.js";

const concurrencyLimit = 16;

const { host, settings } = environment;
const bundlePolicy = { allowedHosts: settings.allowedHosts ?? [] };
let running = 0;

const askParent = async (parent: Host, request: FetchRequest): Promise<Response> => {
  const { head, body } = await parent.request("fetch", request).answer;
  return createResponse(head, bytesFromBase64(body));
};

const askHost = async (request: FetchRequest): Promise<Response> => {
  const { head, response } = await send(request, bundlePolicy);
  const body = new Uint8Array(await response.arrayBuffer());
  await checkIntegrity(request.integrity, head.url, head.hasBody ? body : null);
  return createResponse(head, body);
};

const start = async (request: FetchRequest): Promise<Response> => {
  if (running >= concurrencyLimit) {
    throw new TypeError(`At most ${concurrencyLimit} requests may run at once; await some first`);
  }
  running++;
  try {
    return await (host === null ? askHost(request) : askParent(host, request));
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
    return start(request);
  },
};

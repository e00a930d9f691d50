// The parent's half of `fetch`. It trusts nothing that the realm has checked.

import { checkIntegrity } from "../../../runtime/shim/fetch/integrity.js";
import {
  type Policy,
  checkRequest,
  networkError,
  send,
} from "../../../runtime/shim/fetch/transport.js";
import type { RealmSettings, ServiceTable } from "../../job.js";
import { refusalOfPrivate } from "./private-addresses.js";

const concurrencyLimit = 16;

/** For a run without a memory limit, or with a higher one. */
const largestBodies = 256 * 2 ** 20;

type FetchSettings = Pick<
  RealmSettings,
  "allowedHosts" | "limits" | "onAudit" | "fetchMaxResponseBytes" | "fetchDenyPrivateRanges"
>;

/** For one realm. */
export const createFetchServices = (
  settings: FetchSettings,
): ServiceTable<"checkFetch" | "fetch"> => {
  const policy: Policy = {
    allowedHosts: settings.allowedHosts ?? [],
    refusalOfAddress: settings.fetchDenyPrivateRanges ? refusalOfPrivate : undefined,
    onRequest: (target, reason) =>
      settings.onAudit?.({
        kind: "request",
        target,
        allowed: reason === null,
        ...(reason !== null && { reason }),
      }),
  };
  const byteLimit = Math.min(settings.limits.maxMemory || largestBodies, largestBodies);
  let running = 0;
  /** Of all the bodies that are on their way. */
  let heldBytes = 0;

  const readBody = async (response: Response, url: string): Promise<Buffer<ArrayBuffer>> => {
    const chunks: Uint8Array[] = [];
    const largest = settings.fetchMaxResponseBytes || Infinity;
    let size = 0;
    try {
      for await (const chunk of response.body ?? []) {
        chunks.push(chunk);
        heldBytes += chunk.length;
        size += chunk.length;
        if (size > largest)
          throw new RangeError(
            `The response from ${url} is larger than the limit of ${largest} bytes`,
          );
        if (heldBytes > byteLimit) {
          throw new RangeError(
            `The response from ${url} exceeds the memory limit of ${byteLimit} bytes`,
          );
        }
      }
      return Buffer.concat(chunks);
    } catch (error) {
      throw error instanceof RangeError ? error : networkError(url, error);
    } finally {
      for (const chunk of chunks) heldBytes -= chunk.length;
    }
  };

  return {
    checkFetch: (_call, url) => checkRequest(url, policy),

    async fetch({ signal }, request) {
      if (running >= concurrencyLimit) throw new TypeError("Too many requests at once");
      running++;
      try {
        const { head, response } = await send(request, policy, signal());
        const body = await readBody(response, head.url);
        await checkIntegrity(request.integrity, head.url, head.hasBody ? body : null);
        return { head, body: body.toString("base64") };
      } finally {
        running--;
      }
    },
  };
};
